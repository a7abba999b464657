#pragma once

#include "ui/document/document.h"
#include "ui/plot/figure.h"

#include <QThreadPool>

class QWidget;

namespace phaselab {

/// Asks where to put a view of the current scene, then computes and writes it without holding up the window.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Document& document, QWidget* window);
    ~Exporter() override;

    void askAndExport(FigureKind kind);

signals:
    void exported(const QString& path);

private:
    void prepare(FigureKind kind, const QString& path);
    void write(Drawing& drawing, const QString& path);
    void report(const QString& problem);

    const Document& m_document;
    QWidget* m_window;
    QString m_folder;
    Cancellation m_closing;
    QThreadPool m_thread;
};

} // namespace phaselab
