#pragma once

#include "ui/document/document.h"
#include "ui/window/export_dialog.h"

namespace phaselab {

/// Sends views and orbits of the current scene to files and the clipboard, without holding up the window.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Document& document, QWidget* window);

    /// The dialog begins with this view and format, and with the size that was used last.
    void askAndExport(std::optional<Tab> tab, const QString& extension = "png");
    void copyPortrait();
    void askAndExportOrbits();

signals:
    void exported(const QString& path);
    void announcement(const QString& text);

private:
    ExportOrder orderFor(std::optional<Tab> tab) const;
    /// What is left to do on the window's thread.
    using Finish = std::function<void()>;

    /// Each export has a job of its own, as a newer one must not take its place.
    void run(const std::function<Finish(const Cancellation&)>& work);
    void whenDrawn(const ExportOrder& order, const std::function<void(Drawing&)>& deliver);
    void askAndWrite(const ExportOrder& order);
    void copy(const ExportOrder& order);
    void writeOrbits(const QString& path);
    void announceFile(const QString& path);
    void report(const QString& problem);

    const Document& m_document;
    QWidget* m_window;
};

} // namespace phaselab
