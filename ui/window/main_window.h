#pragma once

#include "ui/canvas/colours.h"
#include "ui/document/live_results.h"
#include "ui/document/playback.h"
#include "ui/window/scene_files.h"

#include <QMainWindow>

namespace phaselab {

class Exporter;

/// One document, with its workspace, its menus and its files.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// `path` is the scene file that it came from, if any.
    explicit MainWindow(Scene scene, const QString& path = {});
    ~MainWindow() override;

    Document& document() { return m_document; }
    const LiveResults& results() const { return m_results; }
    SceneFiles& files() { return m_files; }
    Playback& playback() { return m_playback; }
    Exporter& exporter() { return *m_exporter; }

    /// As it was last time. The first time, it fills a small screen and takes most of a large one.
    void showToFitScreen();

    bool isPresenting() const { return m_isPresenting; }
    /// The full screen, large type, and only what the class needs to see.
    void setPresenting(bool isPresenting);
    void chooseTheme(Theme theme);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void furnish();
    void strip();
    void refurnishSoon();
    void rememberGeometry();
    void showTitle();

    Document m_document;
    LiveResults m_results;
    SceneFiles m_files;
    Playback m_playback;
    std::unique_ptr<Exporter> m_exporter;
    Theme m_theme = currentTheme();
    bool m_isPresenting = false;
    bool m_mayClose = false;
};

} // namespace phaselab
