#include "ui/document/live_results.h"

namespace phaselab {
namespace {

using namespace std::chrono_literals;

void setUp(QTimer& timer, std::chrono::milliseconds interval)
{
    timer.setSingleShot(true);
    timer.setInterval(interval);
}

} // namespace

LiveResults::LiveResults(Document& document) : m_document(document)
{
    m_threads.setMaxThreadCount(2);
    setUp(m_restTimer, 100ms);
    setUp(m_lagTimer, 250ms);
    // Longer than the gaps in a drag, so that the verdicts do not flicker and the frames get the processor.
    setUp(m_fatesTimer, 80ms);
    connect(&m_restTimer, &QTimer::timeout, this, [this] {
        if (m_frameJob)
            m_frameJob->request();
    });
    connect(&m_lagTimer, &QTimer::timeout, this, [this] { setStatus(true, {}); });
    connect(&m_fatesTimer, &QTimer::timeout, this, &LiveResults::startFates);
    connect(&document, &Document::sceneChanged, this, &LiveResults::followScene);
    connect(&document, &Document::selectionChanged, this, &LiveResults::scheduleFates);
    followScene();
}

LiveResults::~LiveResults()
{
    if (m_frameJob)
        m_frameJob->request();
    m_fatesJob.request();
    m_threads.waitForDone();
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
    const std::optional<std::size_t> index = start();
    if (!index || !m_judged || m_judged->problem != m_frame->problem ||
        m_judged->start != m_frame->scene.starts[*index])
        return nullptr;
    return &m_judged->fates;
}

std::optional<std::size_t> LiveResults::focus() const
{
    if (!m_frame)
        return std::nullopt;
    const std::optional<std::size_t> selected = m_document.selectedEquilibrium();
    if (selected && *selected < m_frame->stability.equilibria.isolated.size())
        return selected;
    return mostTellingEquilibrium(*m_frame->problem, m_frame->stability);
}

void LiveResults::followScene()
{
    m_fatesJob.request();
    m_fatesTimer.stop();
    if (!m_lagTimer.isActive())
        m_lagTimer.start();
    if (m_frameJob)
        m_restTimer.start();
    else
        startFrame();
}

void LiveResults::startFrame()
{
    m_restTimer.stop();
    m_threads.start([this, scene = m_document.scene(), earlier = m_frame, job = m_frameJob.emplace()] {
        std::shared_ptr<const Frame> frame;
        QString refusal;
        try {
            frame = std::make_shared<const Frame>(computeFrame(scene, earlier.get(), job));
        } catch (const Cancelled&) {
            refusal.clear();
        } catch (const InputError& error) {
            refusal = QString::fromUtf8(error.what());
        } catch (const std::exception& error) {
            refusal = "The picture could not be computed: " + QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(this, [this, scene, frame, refusal] {
            finishFrame(frame, refusal, scene != m_document.scene() || (!frame && refusal.isEmpty()));
        });
    });
}

void LiveResults::finishFrame(const std::shared_ptr<const Frame>& frame, const QString& refusal, bool isOvertaken)
{
    m_frameJob.reset();
    // A frame of another model is of no use even for a moment.
    const bool isShown = frame && frame->scene.model == m_document.scene().model &&
                         frame->scene.lessonStop == m_document.scene().lessonStop;
    if (isShown)
        m_frame = frame;
    if (isOvertaken) {
        startFrame();
        if (isShown)
            m_lagTimer.start();
    } else {
        m_lagTimer.stop();
        setStatus(!isShown, refusal);
        scheduleFates();
    }
    if (isShown)
        emit frameChanged();
}

void LiveResults::scheduleFates()
{
    m_fatesJob.request();
    if (fates() == nullptr)
        m_fatesTimer.start();
}

void LiveResults::startFates()
{
    const std::optional<std::size_t> index = start();
    if (!index || !isCurrent())
        return;
    m_fatesJob = {};
    m_threads.start([this, frame = m_frame, index = *index, job = m_fatesJob] {
        try {
            const State& start = frame->scene.starts[index];
            const JudgedStart judged{frame->problem, start, judgeStart(frame->scene, *frame->problem, start, job)};
            QMetaObject::invokeMethod(this, [this, judged] {
                if (fates() != nullptr)
                    return;
                m_judged = judged;
                emit fatesChanged();
            });
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, job, reason = QString::fromUtf8(error.what())] {
                if (!job.isRequested())
                    emit m_document.refused("The verdicts could not be computed: " + reason);
            });
        }
    });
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
