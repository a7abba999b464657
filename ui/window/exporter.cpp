#include "ui/window/exporter.h"

#include "ui/panels/widgets.h"
#include "ui/plot/export.h"

#include <QFileDialog>

namespace phaselab {

Exporter::Exporter(const Document& document, QWidget* window) : m_document(document), m_window(window)
{
    m_thread.setMaxThreadCount(1);
}

Exporter::~Exporter()
{
    m_closing.request();
    m_thread.waitForDone();
}

void Exporter::askAndExport(FigureKind kind)
{
    auto* dialog = new QFileDialog(m_window, "Export PNG", QDir(m_folder).filePath(QString(nameOf(kind)) + ".png"),
                                   "PNG images (*.png)");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("png");
    connect(dialog, &QFileDialog::fileSelected, this, [this, kind](QString path) {
        m_folder = QFileInfo(path).path();
        // A name such as "h=1.3" seems to have an extension already. The dialog has not asked about the full name.
        if (!path.endsWith(".png", Qt::CaseInsensitive)) {
            path += ".png";
            if (QFileInfo::exists(path))
                return report("“" + path + "” exists already. To replace it, type its name with .png.");
        }
        prepare(kind, path);
    });
    dialog->open();
}

void Exporter::prepare(FigureKind kind, const QString& path)
{
    const Figure figure{m_document.scene(), kind, m_document.selectedStart().value_or(0),
                        m_document.selectedEquilibrium()};
    m_thread.start([this, figure, path] {
        try {
            QMetaObject::invokeMethod(
                this, [this, drawing = prepareFigure(figure, m_closing), path] { write(*drawing, path); });
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, problem = QString::fromUtf8(error.what())] { report(problem); });
        }
    });
}

void Exporter::write(Drawing& drawing, const QString& path)
{
    try {
        writePng(renderImage(drawing, defaultImageSize), path);
        emit exported(path);
    } catch (const std::runtime_error& error) {
        report(QString::fromUtf8(error.what()));
    }
}

void Exporter::report(const QString& problem)
{
    showMessage(m_window, "Nothing was exported", problem);
}

} // namespace phaselab
