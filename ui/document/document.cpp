#include "ui/document/document.h"

#include "core/text/words.h"

namespace phaselab {

class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const QString& name, Scene after, std::shared_ptr<Origin> origin)
        : QUndoCommand(name), m_document(document), m_gesture(document.m_gesture), m_before(document.m_scene),
          m_after(std::move(after)), m_originBefore(document.m_origin), m_originAfter(std::move(origin))
    {
    }

    void undo() override { m_document.setScene(m_before, m_originBefore); }
    void redo() override { m_document.setScene(m_after, m_originAfter); }
    int id() const override { return m_gesture; }

    bool mergeWith(const QUndoCommand* later) override
    {
        m_after = static_cast<const Command*>(later)->m_after;
        m_originAfter = static_cast<const Command*>(later)->m_originAfter;
        setObsolete(m_after == m_before && m_originAfter == m_originBefore);
        return true;
    }

private:
    Document& m_document;
    int m_gesture;
    Scene m_before;
    Scene m_after;
    std::shared_ptr<Origin> m_originBefore;
    std::shared_ptr<Origin> m_originAfter;
};

Document::Document(Scene scene, const QString& path)
    : m_scene(std::move(scene)), m_origin(std::make_shared<Origin>(Origin{m_scene, path}))
{
}

void Document::edit(const QString& name, const Change& change)
{
    m_lastNudge.clear();
    m_gesture += m_isDragging ? 0 : 1;
    push(name, change);
}

void Document::nudge(const QString& name, const Change& change)
{
    constexpr int pauseMilliseconds = 800;
    const bool continues = name == m_lastNudge && !m_sinceLastNudge.hasExpired(pauseMilliseconds);
    m_gesture += m_isDragging || continues ? 0 : 1;
    m_lastNudge = name;
    m_sinceLastNudge.start();
    push(name, change);
}

void Document::amend(const Change& change)
{
    push(m_history.undoText(), change);
}

void Document::replace(const QString& name, const Scene& scene, const QString& path)
{
    const auto proceed = [=, this] {
        m_lastNudge.clear();
        ++m_gesture;
        if (scene.lessonStop && !m_scene.lessonStop)
            m_beforeLessons = {m_scene, m_origin};
        if (scene != m_scene || path != m_origin->path)
            m_history.push(new Command(*this, name, scene, std::make_shared<Origin>(Origin{scene, path})));
    };
    if (m_guard && hasUnsavedWork())
        m_guard(proceed);
    else
        proceed();
}

void Document::leaveLessons()
{
    if (!canLeaveLessons())
        return;
    const auto proceed = [this, earlier = *m_beforeLessons] {
        m_lastNudge.clear();
        ++m_gesture;
        m_history.push(new Command(*this, "Leave Lessons", earlier.scene, earlier.origin));
    };
    if (m_guard && hasUnsavedWork())
        m_guard(proceed);
    else
        proceed();
}

bool Document::hasUnsavedWork() const
{
    const std::optional<Scene>& saved = m_origin->saved;
    const auto writing = [](const Scene& of) {
        return std::tuple(of.title, of.note, of.source, of.draft, of.typedSchemes, linesOf(trimmed(of.model->text)));
    };
    const auto runs = [](const Scene& of) {
        return std::tuple(parameterValues(of), of.schemes, of.starts, of.startTimes, of.dt, of.duration(),
                          of.tableSteps);
    };
    return !saved || writing(m_scene) != writing(*saved) || (!path().isEmpty() && runs(m_scene) != runs(*saved));
}

void Document::markSaved(const QString& path)
{
    *m_origin = {m_scene, path};
    emit savedStateChanged();
}

void Document::markUnsaved(const QString& path)
{
    *m_origin = {std::nullopt, path};
    emit savedStateChanged();
}

void Document::beginDrag()
{
    ++m_gesture;
    m_isDragging = true;
}

void Document::endDrag()
{
    m_lastNudge.clear();
    if (std::exchange(m_isDragging, false))
        emit dragEnded();
}

void Document::push(const QString& name, const Change& change)
{
    Scene changed = m_scene;
    try {
        change(changed);
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return;
    }
    if (changed != m_scene)
        m_history.push(new Command(*this, name, std::move(changed), m_origin));
}

void Document::setScene(const Scene& scene, const std::shared_ptr<Origin>& origin)
{
    const bool isReplaced = std::exchange(m_origin, origin) != origin;
    if (isReplaced || scene.model != m_scene.model) {
        m_selectedStart = 0;
        m_selectedEquilibrium.reset();
    } else if (scene.starts.size() > m_scene.starts.size()) {
        // The start that was added, or that undo brought back.
        const auto added = std::mismatch(m_scene.starts.begin(), m_scene.starts.end(), scene.starts.begin()).second;
        m_selectedStart = static_cast<std::size_t>(added - scene.starts.begin());
    }
    if (isReplaced)
        m_playhead.reset();
    m_scene = scene;
    if (isReplaced)
        emit replaced();
    emit sceneChanged();
}

std::optional<std::size_t> Document::selectedStart() const
{
    if (m_scene.starts.empty())
        return std::nullopt;
    return std::min(m_selectedStart, m_scene.starts.size() - 1);
}

void Document::selectStart(std::size_t index)
{
    if (std::exchange(m_selectedStart, index) != index)
        emit selectionChanged();
}

void Document::selectEquilibrium(std::size_t index)
{
    if (std::exchange(m_selectedEquilibrium, index) != index)
        emit selectionChanged();
}

std::optional<double> Document::playhead() const
{
    return m_playhead && *m_playhead < m_scene.duration() * (1 - tolerance::sameTime) ? m_playhead : std::nullopt;
}

void Document::setPlayhead(std::optional<double> time)
{
    if (std::exchange(m_playhead, time) != time)
        emit playheadChanged();
}

} // namespace phaselab
