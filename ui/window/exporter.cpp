#include "ui/window/exporter.h"

#include "core/file/orbit_csv.h"
#include "ui/document/scene_storage.h"
#include "ui/widgets/widgets.h"
#include "ui/window/file_dialogs.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QSettings>

namespace phaselab {

namespace {

constexpr const char* exportSizeKey = "exportSize";

} // namespace

Exporter::Exporter(const Document& document, QWidget* window) : m_document(document), m_window(window) {}

ExportOrder Exporter::orderFor(FigureKind kind) const
{
    ExportOrder order{{m_document.scene(), kind, m_document.selectedStart().value_or(0),
                       m_document.selectedEquilibrium(), m_document.playhead()}};
    if (const QSize last = QSettings().value(exportSizeKey).toSize(); !last.isEmpty())
        order.size = last.boundedTo({largestImageSide, largestImageSide});
    return order;
}

void Exporter::askAndExport(FigureKind kind, const QString& extension)
{
    ExportOrder order = orderFor(kind);
    order.extension = extension;
    auto* dialog = new ExportDialog(std::move(order), m_window);
    connect(dialog, &QDialog::accepted, this, [dialog] { QSettings().setValue(exportSizeKey, dialog->order().size); });
    connect(dialog, &ExportDialog::saveRequested, this, [this, dialog] { askAndWrite(dialog->order()); });
    connect(dialog, &ExportDialog::copyRequested, this, [this, dialog] { copy(dialog->order()); });
    dialog->open();
}

void Exporter::copyPortrait()
{
    copy(orderFor(FigureKind::Portrait));
}

void Exporter::whenDrawn(const ExportOrder& order, const std::function<void(Drawing&)>& deliver)
{
    emit announcement("Exporting…");
    const auto job = [this, order, deliver](const Cancellation& cancellation) {
        return [this, deliver, drawing = order.drawing ? order.drawing : prepareFigure(order.figure, cancellation)] {
            try {
                deliver(*drawing);
            } catch (const std::exception& error) {
                report(QString::fromUtf8(error.what()));
            }
        };
    };
    m_background.run(job, [this](const QString& problem) { report(problem); });
}

void Exporter::askAndWrite(const ExportOrder& order)
{
    const QString format = order.extension.toUpper();
    const auto write = [this, order](const QString& path) {
        whenDrawn(order, [this, order, path](Drawing& drawing) {
            writeFigure(drawing, order.figure.scene, order.size, path, order.theme);
            announceFile(path);
        });
    };
    askForNewFile(m_window, "Export " + format, nameOf(order.figure.kind) + ("." + order.extension),
                  QString("%1 files (*.%2)").arg(format, order.extension), write);
}

void Exporter::copy(const ExportOrder& order)
{
    whenDrawn(order, [this, order](Drawing& drawing) {
        const QImage image = renderImage(drawing, order.size, order.theme);
        if (image.isNull())
            throw std::runtime_error("There is not enough memory for an image of this size.");
        QGuiApplication::clipboard()->setImage(image);
        emit announcement("Copied the picture");
    });
}

void Exporter::askAndExportOrbits()
{
    askForNewFile(m_window, "Export Orbits", "orbits.csv", "CSV files (*.csv)",
                  [this](const QString& path) { writeOrbits(path); });
}

void Exporter::writeOrbits(const QString& path)
{
    emit announcement("Exporting…");
    const auto job = [this, path, scene = m_document.scene()](const Cancellation& cancellation) {
        const OrbitCsv csv(scene);
        writeAtomically(path, [&](QIODevice& file) {
            QString problem;
            std::string lines;
            const auto putLine = [&](const std::string& line, double /*progress*/) {
                if (problem.isEmpty() && lines.append(line).size() > 65'536)
                    problem = putBytes(std::exchange(lines, {}), file);
            };
            csv.write(putLine, cancellation);
            return problem.isEmpty() ? putBytes(lines, file) : problem;
        });
        return [this, path] { announceFile(path); };
    };
    m_background.run(job, [this](const QString& problem) { report(problem); });
}

void Exporter::announceFile(const QString& path)
{
    emit announcement("Exported " + QFileInfo(path).fileName());
    emit exported(path);
}

void Exporter::report(const QString& problem)
{
    emit announcement({});
    showMessage(m_window, "Nothing was exported", problem);
}

} // namespace phaselab
