#include "ui/window/exporter.h"

#include "ui/document/scene_storage.h"
#include "ui/panels/widgets.h"
#include "ui/plot/export.h"
#include "ui/window/file_dialogs.h"

namespace phaselab {

Exporter::Exporter(const Document& document, QWidget* window) : m_document(document), m_window(window) {}

void Exporter::askAndExport(FigureKind kind)
{
    askForNewFile(m_window, "Export PNG", QString(nameOf(kind)) + ".png", "PNG images (*.png)",
                  [this, kind](const QString& path) { prepare(kind, path); });
}

void Exporter::prepare(FigureKind kind, const QString& path)
{
    const Figure figure{m_document.scene(), kind, m_document.selectedStart().value_or(0),
                        m_document.selectedEquilibrium()};
    const auto job = [this, figure, path](const Cancellation& cancellation) {
        return [this, figure, path, drawing = prepareFigure(figure, cancellation)] {
            write(*drawing, figure.scene, path);
        };
    };
    m_background.run(job, [this](const QString& problem) { report(problem); });
}

void Exporter::write(Drawing& drawing, const Scene& scene, const QString& path)
{
    try {
        writePng(renderImage(drawing, defaultImageSize), scene, path);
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
