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

ExportOrder Exporter::orderFor(std::optional<Tab> tab) const
{
    ExportOrder order{{m_document.scene(), tab, m_document.selectedStart().value_or(0),
                       m_document.selectedEquilibrium(), m_document.playhead()}};
    if (const QSize last = QSettings().value(exportSizeKey).toSize(); !last.isEmpty())
        order.size = last.boundedTo({largestImageSide, largestImageSide});
    return order;
}

void Exporter::askAndExport(std::optional<Tab> tab, const QString& extension)
{
    ExportOrder order = orderFor(tab);
    order.extension = extension;
    auto* dialog = new ExportDialog(std::move(order), m_window);
    connect(dialog, &QDialog::accepted, this, [dialog] { QSettings().setValue(exportSizeKey, dialog->order().size); });
    connect(dialog, &ExportDialog::saveRequested, this, [this, dialog] { askAndWrite(dialog->order()); });
    connect(dialog, &ExportDialog::copyRequested, this, [this, dialog] { copy(dialog->order()); });
    dialog->open();
}

void Exporter::copyPortrait()
{
    copy(orderFor(std::nullopt));
}

void Exporter::run(const std::function<Finish(const Cancellation&)>& work)
{
    emit announcement("Exporting…");
    auto* owner = new QObject(this);
    const auto fail = [=, this](const QString& problem) {
        owner->deleteLater();
        report(problem);
    };
    const auto finish = [=](const Finish& rest, double /*progress*/) {
        try {
            rest();
            owner->deleteLater();
        } catch (const std::exception& error) {
            fail(QString::fromUtf8(error.what()));
        }
    };
    auto* job = new Job<Finish>(finish, fail);
    job->setParent(owner);
    job->request([work](const auto& /*report*/, const Cancellation& cancellation) { return work(cancellation); });
}

void Exporter::whenDrawn(const ExportOrder& order, const std::function<void(Drawing&)>& deliver)
{
    run([=](const Cancellation& cancellation) {
        return [deliver, drawing = order.drawing ? order.drawing : prepareFigure(order.figure, cancellation)] {
            deliver(*drawing);
        };
    });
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
    askForNewFile(m_window, "Export " + format, nameOf(order.figure) + ("." + order.extension),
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
    run([this, path, scene = m_document.scene()](const Cancellation& cancellation) {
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
    });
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
