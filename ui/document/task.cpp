#include "ui/document/task.h"

namespace phaselab {

Task::Task(const Document& document, const LiveResults& results, Pace pace, Essence essence, Work work)
    : m_document(document), m_results(results), m_pace(pace), m_essence(std::move(essence)), m_work(std::move(work))
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::milliseconds(pace == Pace::Live ? 0 : 60));
    m_grace.setSingleShot(true);
    m_grace.setInterval(std::chrono::milliseconds(150));
    connect(&m_delay, &QTimer::timeout, this, &Task::start);
    connect(&m_grace, &QTimer::timeout, this, [this] {
        stop();
        follow();
    });
    connect(&document, &Document::sceneChanged, this, &Task::follow);
    connect(&document, &Document::selectionChanged, this, &Task::follow);
    connect(&results, &LiveResults::frameChanged, this, &Task::follow);
}

void Task::setWanted(bool isWanted)
{
    if (std::exchange(m_isWanted, isWanted) != isWanted)
        follow();
}

Scene Task::essenceOf(Scene scene) const
{
    if (const std::size_t selected = m_document.selectedStart().value_or(0); selected < scene.starts.size())
        std::swap(scene.starts.front(), scene.starts[selected]);
    m_essence(scene);
    scene.title = scene.note = scene.source = {};
    scene.draft.reset();
    scene.dtRange = scene.timeRange = {};
    scene.view.tab = {};
    return scene;
}

void Task::stop()
{
    m_background.cancel();
    m_grace.stop();
    m_started.reset();
}

void Task::follow()
{
    if (!m_isWanted && !m_wanted)
        return;
    std::optional<Scene> wanted = m_isWanted || isDone() ? std::optional(essenceOf(m_document.scene())) : std::nullopt;
    if (wanted != m_wanted) {
        m_wanted = m_isWanted ? std::move(wanted) : std::nullopt;
        m_delay.stop();
        m_refusal.clear();
        m_isCurrent = false;
        if (m_pace != Pace::Live || !m_isWanted || !m_started || m_hasDelivered) {
            stop();
        } else if (!m_grace.isActive()) {
            m_grace.start();
        }
        emit changed();
    }
    if (m_isWanted && !m_started && !m_delay.isActive())
        m_delay.start();
}

void Task::start()
{
    if (!m_isWanted || m_started || !m_results.frame())
        return;
    Scene subject = essenceOf(m_results.frame()->scene);
    // A live task makes do with a frame that a drag has overtaken, but with each only once.
    if (subject != m_wanted && (m_pace != Pace::Live || m_results.frame() == m_lastTried.lock()))
        return;
    m_lastTried = m_results.frame();
    m_started = std::move(subject);
    m_hasDelivered = false;
    if (m_started != m_wanted)
        m_grace.start();

    const auto job = [this, frame = m_results.frame(), index = m_results.start()](const Cancellation& cancellation) {
        const auto publish = [&](std::any result, double progress) {
            QMetaObject::invokeMethod(this, [this, frame, result = std::move(result), progress, cancellation] {
                if (!cancellation.isRequested())
                    take(result, progress, frame);
            });
        };
        m_work({*frame, index ? &frame->scene.starts[*index] : nullptr, cancellation, publish});
        return Background::Finish();
    };
    m_background.run(job, [this](const QString& reason) {
        m_refusal = reason;
        emit changed();
    });
}

void Task::take(std::any result, double progress, const std::shared_ptr<const Frame>& frame)
{
    m_result = std::move(result);
    m_frame = frame;
    m_progress = progress;
    m_hasDelivered = true;
    m_isCurrent = m_started == m_wanted;
    m_grace.stop();
    if (!m_isCurrent)
        stop();
    emit changed();
    follow();
}

} // namespace phaselab
