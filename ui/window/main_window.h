#pragma once

#include "ui/document/worker.h"
#include "ui/window/scene_files.h"

#include <QMainWindow>

namespace phaselab {

/// One document, with its workspace, its menus and its files.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// `path` is the scene file that it came from, if any.
    explicit MainWindow(Scene scene, const QString& path = {});
    ~MainWindow() override;

    Document& document() { return m_document; }
    const Worker& worker() const { return m_worker; }
    SceneFiles& files() { return m_files; }

    /// Fills a small screen, and takes most of a large one.
    void showToFitScreen();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void showTitle();

    Document m_document;
    Worker m_worker;
    SceneFiles m_files;
    bool m_mayClose = false;
};

} // namespace phaselab
