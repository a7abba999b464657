#pragma once

#include "ui/document/recovery.h"
#include "ui/document/scene_source.h"
#include "ui/jobs/job.h"

class QWidget;

namespace phaselab {

/// Opens and saves a window's scene, and asks before unsaved work would go. Nothing here waits for the user or a file.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    SceneFiles(Document& document, QWidget* window);

    void askAndOpen();
    /// A file that cannot be used gets a message, and the open scene stays.
    void open(const QString& path);
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});
    /// Calls `proceed` once unsaved work is saved or given up.
    void askAboutUnsavedWork(const std::function<void()>& proceed);
    void showWarnings(const std::vector<std::string>& warnings);

    /// Newest first.
    static QStringList recentFiles();
    static void remember(const QString& path);

    /// From now on unsaved work has a copy in this folder. Work that a crash left there is offered back.
    void startRecovery(const QString& folder);

signals:
    void announcement(const QString& text, bool isProblem);

private:
    void write(const QString& path, const std::function<void()>& then);
    void offerOrphan();
    void restore(const QString& copy);

    Document& m_document;
    QWidget* m_window;
    std::optional<Recovery> m_recovery;
    /// With the path that it came from.
    Job<std::pair<QString, LoadedScene>> m_opening;
};

} // namespace phaselab
