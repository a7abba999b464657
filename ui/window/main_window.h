#pragma once

#include "ui/document/worker.h"

#include <QMainWindow>

namespace phaselab {

/// Puts the portrait and the panels round one document.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Scene scene);
    ~MainWindow() override;

    Document& document() { return m_document; }
    const Worker& worker() const { return m_worker; }

    /// Fills a small screen, and takes most of a large one.
    void showToFitScreen();

private:
    Document m_document;
    Worker m_worker;
};

} // namespace phaselab
