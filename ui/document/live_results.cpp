#include "ui/document/live_results.h"

namespace phaselab {
namespace {

AnyComputation fatesFor(const Scene& scene, std::optional<std::size_t> start)
{
    return start ? deferred(judgeStart, deferred(startingAt, problemFor(scene), scene.startTime(*start)),
                            scene.starts[*start])
                 : AnyComputation();
}

/// Giving back millions of points takes longer than a frame.
void release(const Frame* frame)
{
    if (isLarge(*frame))
        QThreadPool::globalInstance()->start([frame] { delete frame; });
    else
        delete frame;
}

} // namespace

bool isLarge(const Frame& frame)
{
    constexpr std::size_t manyPoints = 50'000;
    std::size_t points = 0;
    for (const DrawnOrbit& drawn : *frame.orbits)
        points += drawn.orbit.size();
    return points > manyPoints;
}

LiveResults::LiveResults(Document& document, Extras extras)
    : m_document(document), m_extras(std::move(extras)),
      m_frames([this](const auto& frame, double /*progress*/) { takeFrame(frame); },
               [this](const QString& reason) {
                   m_lagTimer.stop();
                   setStatus(true, reason);
               },
               {.grace = std::chrono::milliseconds(100)}),
      m_fates(document, *this, Task::Pace::AtRest, fatesFor)
{
    m_lagTimer.setSingleShot(true);
    m_lagTimer.setInterval(std::chrono::milliseconds(250));
    connect(&m_lagTimer, &QTimer::timeout, this, [this] { setStatus(true, {}); });
    connect(&document, &Document::sceneChanged, this, &LiveResults::followScene);
    // A frame of another document is of no use even for a moment.
    connect(&document, &Document::replaced, this, [this] {
        m_frames.cancel();
        ++m_opened;
    });
    connect(&document, &Document::dragEnded, this, [this] {
        if (std::exchange(m_steadyFrame, m_frame) != m_frame)
            emit steadyFrameChanged();
    });
    connect(&m_fates, &Task::changed, this, [this] {
        if (m_fates.isDone())
            emit fatesChanged();
        else if (!m_fates.refusal().isEmpty())
            emit m_document.refused("The verdicts could not be computed: " + m_fates.refusal());
    });
    m_fates.setWanted(true);
    followScene();
}

std::optional<std::size_t> LiveResults::start() const
{
    const std::optional<std::size_t> selected = m_document.selectedStart();
    if (!m_frame || m_frame->scene.starts.empty())
        return std::nullopt;
    return std::min(selected.value_or(0), m_frame->scene.starts.size() - 1);
}

const Fates* LiveResults::fates() const
{
    return m_fates.fitsFrame() ? m_fates.result().as<Fates>().get() : nullptr;
}

std::optional<std::size_t> LiveResults::focus() const
{
    return m_frame ? mostTellingEquilibrium(*m_frame->problem, m_frame->stability, m_document.selectedEquilibrium())
                   : std::nullopt;
}

void LiveResults::followScene()
{
    if (!m_lagTimer.isActive())
        m_lagTimer.start();
    m_frames.request([this, scene = m_document.scene(), opened = m_opened](const auto& /*report*/,
                                                                           const Cancellation& cancellation) {
        const std::vector<AnyComputation> extras = m_extras ? m_extras(scene) : std::vector<AnyComputation>();
        Frame frame = computeFrame(scene, extras, m_lastComputed.get(), cancellation);
        if (m_lastComputed && opened == m_lastOpened && m_lastComputed->scene.model == scene.model)
            frame.stability.keepNumbersOf(m_lastComputed->stability, widthsOf(scene.home));
        m_lastOpened = opened;
        return m_lastComputed = std::shared_ptr<const Frame>(new Frame(std::move(frame)), release);
    });
}

void LiveResults::takeFrame(const std::shared_ptr<const Frame>& frame)
{
    if (frame->scene.model != m_document.scene().model)
        return;
    m_frame = frame;
    if (!m_document.isDragging() || !m_steadyFrame || m_steadyFrame->scene.model != frame->scene.model)
        m_steadyFrame = frame;
    // The tasks must hear of the frame first, or a view would take their old results for this frame's.
    emit frameChanged();
    if (m_frames.isBusy()) {
        m_lagTimer.start();
    } else {
        m_lagTimer.stop();
        setStatus(false, {});
    }
}

void LiveResults::setStatus(bool isLagging, const QString& refusal)
{
    if (isLagging == m_isLagging && refusal == m_refusal)
        return;
    m_isLagging = isLagging;
    m_refusal = refusal;
    emit statusChanged();
}

void LiveResults::repeatResults()
{
    if (frame()) {
        emit frameChanged();
        emit fatesChanged();
    }
    emit statusChanged();
}

} // namespace phaselab
