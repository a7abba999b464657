#include "ui/document/task.h"

#include "ui/document/live_results.h"

namespace phaselab {

using namespace std::chrono_literals;

// The delay is longer than the gaps in a drag, so that verdicts do not flicker and the frames get the processor.
Task::Task(const Document& document, const LiveResults& results, Pace pace, Subject subject)
    : m_document(document), m_results(results), m_pace(pace), m_subject(std::move(subject)),
      m_job(
          std::bind_front(&Task::take, this),
          [this](const QString& reason) {
              m_refusal = reason;
              emit changed();
          },
          pace == Pace::Live ? JobPace{.grace = 150ms} : JobPace{.delay = 80ms})
{
    connect(&document, &Document::sceneChanged, this, &Task::follow);
    connect(&document, &Document::selectionChanged, this, &Task::follow);
    connect(&results, &LiveResults::frameChanged, this, &Task::follow);
    connect(&document, &Document::replaced, this, [this] {
        m_job.cancel();
        m_wanted = {};
        m_latest = {};
    });
}

void Task::setWanted(bool isWanted)
{
    if (std::exchange(m_isWanted, isWanted) == isWanted)
        return;
    m_job.cancel();
    m_wanted = {};
    follow();
}

void Task::follow()
{
    const std::shared_ptr<const Frame>& frame = m_results.frame();
    if (!m_isWanted || !frame)
        return;
    const auto update = [this](AnyComputation& computation, const Scene& scene, std::optional<std::size_t> start) {
        const AnyComputation now = m_subject(scene, start);
        return std::exchange(computation, now) != now;
    };
    const bool isNewWish = update(m_wanted, m_document.scene(), m_document.selectedStart());
    const bool isNewFrame = update(m_ofFrame, frame->scene, m_results.start());
    if (!m_ofFrame.call)
        m_progress = 1;
    if (!m_ofFrame.call || fitsFrame())
        m_latest = {m_ofFrame, m_ofFrame.call ? result() : AnyResult(), frame};
    if (isNewWish) {
        m_refusal.clear();
        m_job.withdraw();
    }
    const bool isDue = m_ofFrame == m_wanted ? isNewWish || isNewFrame : isNewFrame && m_pace == Pace::Live;
    if (isDue && !(fitsFrame() && m_progress >= 1))
        request();
    if (isNewWish || isDue)
        emit changed();
}

void Task::request()
{
    m_job.request([computation = m_ofFrame, frame = m_results.frame()](const Report<Delivery>& report,
                                                                       const Cancellation& cancellation) {
        const auto pass = [&](const AnyResult& rough, double progress) {
            report({computation, rough, frame}, progress);
        };
        return Delivery{computation, Evaluation(cancellation, frame->known)(computation, pass), frame};
    });
}

void Task::take(Delivery delivery, double progress)
{
    m_latest = std::move(delivery);
    m_progress = progress;
    if (fitsFrame())
        m_latest.frame = m_results.frame();
    // One rough result is all that an overtaken frame is worth.
    if (fitsFrame() && !isCurrent())
        m_job.withdraw();
    emit changed();
}

} // namespace phaselab
