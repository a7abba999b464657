#include "ui/window/exporter.h"

#include "ui/plot/export.h"

#include <QFileDialog>
#include <QMessageBox>

namespace phaselab {

Exporter::Exporter(const Worker& worker, QWidget* window) : QObject(window), m_worker(worker), m_window(window)
{
    connect(&worker, &Worker::frameChanged, this, &Exporter::writeWhenReady);
    connect(&worker, &Worker::statusChanged, this, &Exporter::writeWhenReady);
}

void Exporter::askAndExport()
{
    auto* dialog = new QFileDialog(m_window, "Export PNG", m_lastPath, "PNG images (*.png)");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("png");
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& path) {
        m_lastPath = path;
        // A name such as "h=1.3" seems to have an extension already. The dialog has not asked about the full name.
        if (!path.endsWith(".png", Qt::CaseInsensitive)) {
            m_lastPath += ".png";
            if (QFileInfo::exists(m_lastPath))
                return report("“" + m_lastPath + "” exists already. To replace it, type its name with .png.");
        }
        m_isWaiting = true;
        writeWhenReady();
    });
    dialog->open();
}

void Exporter::writeWhenReady()
{
    const bool isRefused = !m_worker.refusal().isEmpty();
    if (!m_isWaiting || (!m_worker.isCurrent() && !isRefused))
        return;
    m_isWaiting = false;
    if (!m_worker.isCurrent())
        return report(m_worker.refusal());
    try {
        writePng(renderPortrait(m_worker.frame(), defaultImageSize), m_lastPath);
        emit exported(m_lastPath);
    } catch (const std::runtime_error& error) {
        report(QString::fromUtf8(error.what()));
    }
}

void Exporter::report(const QString& problem)
{
    auto* box = new QMessageBox(QMessageBox::Warning, "Nothing was exported", problem, QMessageBox::Ok, m_window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->open();
}

} // namespace phaselab
