#pragma once

#include "ui/document/background.h"
#include "ui/document/document.h"
#include "ui/plot/figure.h"

class QWidget;

namespace phaselab {

/// Asks where to put a view of the current scene, then computes and writes it without holding up the window.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Document& document, QWidget* window);

    void askAndExport(FigureKind kind);

signals:
    void exported(const QString& path);

private:
    void prepare(FigureKind kind, const QString& path);
    void write(Drawing& drawing, const Scene& scene, const QString& path);
    void report(const QString& problem);

    const Document& m_document;
    QWidget* m_window;

    Background m_background;
};

} // namespace phaselab
