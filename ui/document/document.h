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

    explicit Document(Scene scene);

    const Scene& scene() const { return m_scene; }
    QUndoStack& history() { return m_history; }

    /// One undo step, unless a drag is under way. If `change` throws `InputError`, the scene stays and `refused` says
    /// why.
    void edit(const QString& name, const Change& change);

    /// As `edit`, but a quick run of them with one name, as from a wheel or a held key, is one undo step.
    void nudge(const QString& name, const Change& change);

    /// Puts another scene in the place of this one, as one undo step.
    void replace(const QString& name, const Scene& scene);
    /// All edits between these two are one undo step.
    void beginDrag();
    void endDrag();

    /// Nothing only if there are no starts.
    std::optional<std::size_t> selectedStart() const;
    void selectStart(std::size_t index);

    /// Nothing until the user picks one.
    std::optional<std::size_t> selectedEquilibrium() const { return m_selectedEquilibrium; }
    void selectEquilibrium(std::size_t index);

signals:
    void sceneChanged();
    void selectionChanged();
    void refused(const QString& reason);

private:
    class Command;

    void push(const QString& name, const Change& change);
    void setScene(const Scene& scene);

    Scene m_scene;
    QUndoStack m_history;
    std::size_t m_selectedStart = 0;
    std::optional<std::size_t> m_selectedEquilibrium;

    /// Commands with the same number merge.
    int m_gesture = 0;
    bool m_isDragging = false;
    QString m_lastNudge;
    QElapsedTimer m_sinceLastNudge;
};

} // namespace phaselab
