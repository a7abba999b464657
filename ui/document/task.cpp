#include "ui/document/task.h"

namespace phaselab {

Task::Task(const Document& document, const Worker& worker, std::chrono::milliseconds delay, Essence essence, Work work)
    : m_document(document), m_worker(worker), m_essence(std::move(essence)), m_work(std::move(work))
{

    m_delay.setSingleShot(true);
    m_delay.setInterval(delay);
    connect(&m_delay, &QTimer::timeout, this, &Task::start);
    connect(&document, &Document::sceneChanged, this, &Task::follow);
    connect(&document, &Document::selectionChanged, this, &Task::follow);
    connect(&worker, &Worker::frameChanged, this, &Task::follow);
}

void Task::setWanted(bool isWanted)
{
    if (std::exchange(m_isWanted, isWanted) != isWanted)
        follow();
}

Scene Task::essenceOfDocument() const
{
    Scene scene = m_document.scene();
    const std::optional<std::size_t> start = m_document.selectedStart();
    scene.starts = start ? std::vector<State>{scene.starts[*start]} : std::vector<State>();
    scene.title = scene.note = scene.source = {};
    scene.draft.reset();
    scene.dtRange = scene.timeRange = {};
    scene.view.tab = {};
    m_essence(scene);
    return scene;
}

void Task::follow()
{
    if (!m_isWanted && !m_subject)
        return;
    std::optional<Scene> subject = m_isWanted || isDone() ? std::optional(essenceOfDocument()) : std::nullopt;
    if (subject != m_subject) {
        m_subject = m_isWanted ? std::move(subject) : std::nullopt;
        m_background.cancel();
        m_hasStarted = false;
        m_delay.stop();
        m_refusal.clear();
        m_isCurrent = false;
        emit changed();
    }
    if (m_isWanted && !m_hasStarted && !m_delay.isActive() && m_worker.isCurrent())
        m_delay.start();
}

void Task::start()
{
    if (!m_isWanted || m_hasStarted || !m_worker.isCurrent())
        return;
    m_hasStarted = true;
    const auto job = [this, frame = m_worker.frame(), index = m_worker.start()](const Cancellation& cancellation) {
        const auto publish = [&](std::any result, double progress) {
            QMetaObject::invokeMethod(this, [this, frame, result = std::move(result), progress, cancellation] {
                if (cancellation.isRequested())
                    return;
                m_result = result;
                m_frame = frame;
                m_progress = progress;
                m_isCurrent = true;
                emit changed();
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

} // namespace phaselab
