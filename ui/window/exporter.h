#pragma once

#include "ui/document/worker.h"

class QWidget;

namespace phaselab {

/// Asks where to put the portrait, and writes it once the picture of the current scene is ready.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Worker& worker, QWidget* window);

    void askAndExport();

signals:
    void exported(const QString& path);

private:
    void writeWhenReady();
    void report(const QString& problem);

    const Worker& m_worker;
    QWidget* m_window;
    QString m_lastPath = "portrait.png";
    bool m_isWaiting = false;
};

} // namespace phaselab
