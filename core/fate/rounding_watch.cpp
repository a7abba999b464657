#include "core/fate/rounding_watch.h"

#include "core/equilibria/equilibrium_solver.h"
#include <utility>

namespace phaselab {

namespace {

constexpr double nearSaddle = 0.05; // Of the run's extent and of its pace: where the linearisation begins to hold.

} // namespace

void RoundingWatch::restart(StateView start, double error)
{
    m_error = error;
    m_doubt = Doubt::None;
    m_origin.assign(start.begin(), start.end());
    m_last = m_origin;
    m_hull.resize(start.size());
    std::ranges::transform(start, m_hull.begin(), [](double value) { return Range{value, value}; });
    m_longest.assign(start.size(), 0);
    m_pace = 1;
    m_slowest = nearSaddle;
    m_wasSlowing = false;
    m_lastFastTime = 0;
}

void RoundingWatch::add(const ConvergenceTest& test, double time, const State& state, const Box& extent)
{
    double pace = 0;
    for (std::size_t i = 0; i < state.size(); ++i) {
        m_hull[i] = {std::min(m_hull[i].low, extent[i].low), std::max(m_hull[i].high, extent[i].high)};
        m_longest[i] = std::max(m_longest[i], extent[i].width());
        if (extent[i].width() > pace * m_longest[i])
            pace = extent[i].width() / m_longest[i];
        if (state[i] == 0 && std::abs(m_last[i]) > tiny)
            m_origin = state;
    }
    // Only a passage that is slower than all before can be the first that is too close.
    if (m_wasSlowing && pace > m_pace && m_pace > 0 && m_pace < m_slowest && m_doubt == Doubt::None) {
        m_slowest = 0.7 * m_pace;
        if (!test.dynamics().system().dependsOnTime() && isDecidedByRounding(test, time - m_lastFastTime))
            m_doubt = Doubt::Saddle;
    }
    m_lastFastTime = pace > 0.5 ? time : m_lastFastTime;
    m_wasSlowing = pace < std::exchange(m_pace, pace);
    m_last = state;
}

void RoundingWatch::checkUnderflow(const ConvergenceTest& test, const State& state)
{
    std::vector<std::size_t> lost;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (m_origin[i] != 0 && std::abs(state[i]) < underflowBound)
            lost.push_back(i);
    }
    if (const std::optional<Linearisation> local = lost.empty() ? std::nullopt : test.displacement()(state);
        local && test.dynamics().hasGrowth(disturbanceMatrix(*local, lost)) == true)
        m_doubt = Doubt::Underflow;
}

/// Works back from the closest point of a passage to how far off the stable manifold the run came in.
bool RoundingWatch::isDecidedByRounding(const ConvergenceTest& test, double lingered)
{
    const Dynamics& dynamics = test.dynamics();
    const std::optional<Linearisation> here = test.displacement()(m_last);
    if (!here || dynamics.hasGrowth(disturbanceMatrix(*here)) != true)
        return false;
    State scale = widthsOf(m_hull);
    std::ranges::replace(scale, 0.0, 1.0);
    const std::optional<State> saddle = fixedPointFrom(test.displacement(), m_last, scale);
    const std::optional<Linearisation> there = saddle ? test.displacement()(*saddle) : std::nullopt;
    if (!saddle || !there)
        return false;
    m_saddle = *saddle;
    double growth = 0;
    double decay = infinity;
    for (const Complex exponent : dynamics.exponents(disturbanceMatrix(*there)).value_or(Spectrum())) {
        growth = std::max(growth, exponent.real());
        decay = exponent.real() < 0 ? std::min(decay, -exponent.real()) : decay;
    }
    const double distance = scaledDistance(m_last, *saddle, scale);
    const double offset = distance * std::max(std::pow(distance, growth / decay), std::exp(-growth * lingered));
    return distance < nearSaddle && growth > 0 && offset < 10 * m_error * (1 + scaledLength(*saddle, scale)) &&
           !arrivesInAFace(test, *saddle, *there);
}

/// Whether the stable manifold is where some variables are 0, as when predators are absent. A value keeps its digits
/// however near to that it comes.
bool RoundingWatch::arrivesInAFace(const ConvergenceTest& test, const State& saddle, const Linearisation& there) const
{
    for (unsigned absent = 1; absent + 1 < 1U << saddle.size(); ++absent) {
        State point = saddle;
        std::vector<std::size_t> present;
        for (std::size_t i = 0; i < saddle.size(); ++i) {
            if ((absent >> i & 1U) == 0) {
                present.push_back(i);
                point[i] = std::lerp(saddle[i], m_hull[i].at(0.61), nearSaddle);
            }
        }
        const std::optional<Linearisation> local = test.displacement()(point);
        bool isFace = local.has_value();
        for (std::size_t i = 0; local && i < saddle.size(); ++i)
            isFace = isFace && ((absent >> i & 1U) == 0 || (saddle[i] == 0 && local->value[i] == 0));
        if (isFace && test.dynamics().hasGrowth(disturbanceMatrix(there, present)) == false)
            return true;
    }
    return false;
}

} // namespace phaselab
