#include "core/integrate/true_solver.h"
#include <utility>

namespace phaselab {

TrueSolver::TrueSolver(const System& system, StateView start) : m_stepper(system, start), m_now(m_stepper.to()) {}

StepResult TrueSolver::advanceTowards(double end, double longestStep)
{
    if (m_ending == StepResult::Kept && m_now.time >= m_stepper.to().time)
        m_ending = takeStep(end);
    if (m_ending != StepResult::Kept)
        return m_ending;
    if (const double time = std::min(end, m_now.time + longestStep); time < m_stepper.to().time)
        m_stepper.stepAside(time, m_next);
    else
        m_next = m_stepper.to();
    if (largestMagnitude(m_next.state) > divergenceBound)
        return m_ending = followGrowth();
    m_stepper.calmRates(m_next);
    std::swap(m_now, m_next);
    return StepResult::Kept;
}

StepResult TrueSolver::takeStep(double end)
{
    if (hasStalled(end))
        return m_stepper.isAtAPole() ? StepResult::Failed : StepResult::Stalled;
    const StepResult result = m_stepper.step();
    return result == StepResult::Kept && recoversFromUnderflow() ? StepResult::Underflowed : result;
}

/// Whether the time has all but stopped, or `end` is more than ten million steps away at the recent pace.
bool TrueSolver::hasStalled(double end)
{
    constexpr std::int64_t stepsBetweenAudits = 20'000;
    constexpr double leastProgress = 1e-5; // Of the time so far: a steady pace falls to it after two billion steps.
    if (++m_steps % stepsBetweenAudits != 0)
        return false;
    const double progress = time() - std::exchange(m_timeAtLastAudit, time());
    return progress <= leastProgress * time() || (end < huge && end - time() > 1e7 * progress / stepsBetweenAudits);
}

/// A value that has underflowed is right to be 0 until the real one could have grown back to a size that shows.
bool TrueSolver::recoversFromUnderflow()
{
    constexpr double showingGrowth = 600;
    const Knot& to = m_stepper.to();
    std::erase_if(m_underflowed, [&](std::size_t i) { return std::abs(to.state[i]) > huge * underflowBound; });
    if (m_underflowed.empty())
        m_regrowth = 0;
    for (std::size_t i = 0; i < to.state.size(); ++i) {
        const double before = std::abs(m_stepper.from().state[i]);
        if (before > 0 && before < huge * underflowBound && to.state[i] == 0 &&
            std::ranges::count(m_underflowed, i) == 0)
            m_underflowed.push_back(i);
    }
    if (m_underflowed.empty())
        return false;
    if (const std::optional<Spectrum> rates = eigenvalues(m_stepper.jacobianAt(to).restrictedTo(m_underflowed)))
        m_regrowth += (to.time - m_stepper.from().time) * rates->front().real();
    return m_regrowth > showingGrowth;
}

/// Goes on beyond the bound. Infinity is reached in a finite time if squaring the size takes ever less of it.
StepResult TrueSolver::followGrowth()
{
    constexpr int mostSteps = 600;
    std::vector<double> times;
    double mark = divergenceBound;
    double record = 0;
    int lastRecord = 0;
    int steps = 0;
    for (; steps < mostSteps && m_stepper.to().time < huge; ++steps) {
        const double size = largestMagnitude(m_stepper.to().state);
        for (; size > mark && times.size() < 3; mark *= mark)
            times.push_back(m_stepper.to().time);
        if (times.size() == 3)
            return times[2] - times[1] <= 0.75 * (times[1] - times[0]) ? StepResult::Diverged : StepResult::Unbounded;
        if (size > (1 + realGrowth) * record) {
            record = size;
            lastRecord = steps;
            if (m_stepper.to().time == m_stepper.from().time && m_stepper.to().state != m_stepper.from().state &&
                size > 1e3 * divergenceBound)
                return StepResult::Diverged;
        }
        if (const StepResult result = m_stepper.step(); result != StepResult::Kept)
            return result == StepResult::Diverged ? result : StepResult::OutOfRange;
    }
    return 4 * lastRecord >= 3 * steps ? StepResult::Unbounded : StepResult::OutOfRange;
}

Lineariser Flow::displacement(StepSize /*size*/) const
{
    if (!system().structure().canJump())
        return RateLineariser(system());
    return [regime = std::make_shared<Regime>(system())](StateView point) -> std::optional<Linearisation> {
        State state = toState(point);
        return regime->enter(state, 0) ? std::optional(regime->linearise(point, 0, 1)) : std::nullopt;
    };
}

} // namespace phaselab
