#pragma once

#include "core/scene/scene.h"

#include <QElapsedTimer>
#include <QUndoStack>

#include <functional>

namespace phaselab {

/// The open scene, its undo history, and what is selected in it. Every change to the scene goes through here.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Scene&)>;

    /// Asks the user about unsaved work, and calls `proceed` unless they decline.
    using Guard = std::function<void(const std::function<void()>& proceed)>;

    /// `path` is the scene file that it came from, if any.
    explicit Document(Scene scene, const QString& path = {});

    const Scene& scene() const { return m_scene; }
    QUndoStack& history() { return m_history; }

    /// One undo step, unless a drag is under way. If `change` throws `InputError`, the scene stays and `refused` says
    /// why.
    void edit(const QString& name, const Change& change);

    /// As `edit`, but a quick run of them with one name, as from a wheel or a held key, is one undo step.
    void nudge(const QString& name, const Change& change);

    /// Finishes the last edit, within its undo step.
    void amend(const Change& change);
    /// Puts another scene in the place of this one, as one undo step. The guard comes first if there is unsaved work.
    void replace(const QString& name, const Scene& scene, const QString& path = {});
    /// All edits between these two are one undo step.
    void beginDrag();
    void endDrag();
    bool isDragging() const { return m_isDragging; }

    /// The scene that the lessons took the place of comes back, with its file.
    bool canLeaveLessons() const { return m_beforeLessons && m_scene.lessonStop == 0U; }
    void leaveLessons();

    /// Where Save writes. Empty if the scene has no file.
    const QString& path() const { return m_origin->path; }
    /// Typed work counts, and in a scene file so do values and starts. Looking round never does.
    bool hasUnsavedWork() const;
    void markSaved(const QString& path);
    /// For work that was recovered, and is in no file.
    void markUnsaved(const QString& path);
    void setGuard(Guard guard) { m_guard = std::move(guard); }

    /// Nothing only if there are no starts.
    std::optional<std::size_t> selectedStart() const;
    void selectStart(std::size_t index);

    /// Nothing until the user picks one.
    std::optional<std::size_t> selectedEquilibrium() const { return m_selectedEquilibrium; }
    void selectEquilibrium(std::size_t index);

    /// The time up to which the orbits are shown, or nothing when they are whole. It is no part of the scene.
    std::optional<double> playhead() const;
    void setPlayhead(std::optional<double> time);

signals:
    void sceneChanged();
    void selectionChanged();
    void playheadChanged();
    void dragEnded();
    /// Another scene has taken the place of the last, also by undo. It comes before `sceneChanged`.
    void replaced();
    void savedStateChanged();
    void refused(const QString& reason);

private:
    class Command;

    /// The scene as it was opened or last saved. The object is the identity of the document.
    struct Origin {
        std::optional<Scene> saved;
        QString path;
    };

    struct Earlier {
        Scene scene;
        std::shared_ptr<Origin> origin;
    };

    void push(const QString& name, const Change& change);
    void setScene(const Scene& scene, const std::shared_ptr<Origin>& origin);

    Scene m_scene;
    std::shared_ptr<Origin> m_origin;
    std::optional<Earlier> m_beforeLessons;
    Guard m_guard;
    QUndoStack m_history;
    std::size_t m_selectedStart = 0;
    std::optional<std::size_t> m_selectedEquilibrium;
    std::optional<double> m_playhead;

    /// Commands with the same number merge.
    int m_gesture = 0;
    bool m_isDragging = false;
    QString m_lastNudge;
    QElapsedTimer m_sinceLastNudge;
};

} // namespace phaselab
