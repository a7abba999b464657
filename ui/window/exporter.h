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
    void askAndExport(FigureKind kind, const QString& extension = "png");
    void copyPortrait();
    void askAndExportOrbits();

signals:
    void exported(const QString& path);
    void announcement(const QString& text);

private:
    ExportOrder orderFor(FigureKind kind) const;
    void whenDrawn(const ExportOrder& order, const std::function<void(Drawing&)>& deliver);
    void askAndWrite(const ExportOrder& order);
    void copy(const ExportOrder& order);
    void writeOrbits(const QString& path);
    void announceFile(const QString& path);
    void report(const QString& problem);

    const Document& m_document;
    QWidget* m_window;
    Background m_background;
};

} // namespace phaselab
