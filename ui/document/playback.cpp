#include "ui/document/playback.h"

#include <cmath>

namespace phaselab {

namespace {

constexpr double secondsForAll = 12;
/// A few long steps would otherwise leave the class waiting.
constexpr double fewestStepsInASecond = 2;
/// Of a step. It keeps rounding from counting the present step as the next.
constexpr double slack = 1e-6;

std::vector<double> shownStepSizes(const Scene& scene)
{
    std::vector<double> sizes;
    for (const SchemeChoice& choice : scene.schemes) {
        if (choice.shown && hasFixedSteps(scene, choice))
            sizes.push_back(choice.dt.value_or(scene.dt));
    }
    return sizes.empty() ? std::vector{scene.dt} : sizes;
}

} // namespace

Playback::Playback(Document& document) : m_document(document)
{
    m_timer.setInterval(std::chrono::milliseconds(16));
    connect(&m_timer, &QTimer::timeout, this, &Playback::advance);
    connect(&document, &Document::replaced, this, &Playback::pause);
}

void Playback::playOrPause()
{
    if (isPlaying())
        return pause();
    m_document.setPlayhead(m_document.playhead().value_or(0));
    m_sinceLastMove.start();
    m_timer.start();
    emit playingChanged();
}

void Playback::stepForwards()
{
    const double now = m_document.playhead().value_or(0);
    double next = m_document.scene().duration();
    for (const double h : shownStepSizes(m_document.scene()))
        next = std::min(next, (std::floor(now / h + slack) + 1) * h);
    goTo(next);
}

void Playback::stepBack()
{
    const double now = m_document.playhead().value_or(m_document.scene().duration());
    double previous = 0;
    for (const double h : shownStepSizes(m_document.scene()))
        previous = std::max(previous, (std::ceil(now / h - slack) - 1) * h);
    goTo(previous);
}

void Playback::goTo(double time)
{
    pause();
    moveTo(time);
}

void Playback::showAll()
{
    goTo(m_document.scene().duration());
}

void Playback::advance()
{
    const Scene& scene = m_document.scene();
    const std::vector<double> sizes = shownStepSizes(scene);
    const double speed =
        std::max(scene.duration() / secondsForAll, fewestStepsInASecond * *std::ranges::min_element(sizes));
    const double seconds = static_cast<double>(m_sinceLastMove.restart()) / 1000;
    moveTo(m_document.playhead().value_or(scene.duration()) + speed * seconds);
    if (!m_document.playhead())
        pause();
}

void Playback::pause()
{
    m_timer.stop();
    emit playingChanged();
}

void Playback::moveTo(double time)
{
    m_document.setPlayhead(time < m_document.scene().duration() * (1 - tolerance::sameTime) ? std::optional(time)
                                                                                            : std::nullopt);
}

} // namespace phaselab
