#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {
namespace {

bool isDefined(const std::optional<Linearisation>& local)
{
    return local && allFinite(local->value);
}

} // namespace

State newton(const Lineariser& function, State point, StateView scale)
{
    // A multiple root is approached slowly but steadily, so only steps that fail to shrink count against the search.
    constexpr int mostIterations = 250;
    int setbacksLeft = 6;
    double shortest = infinity;
    std::optional<Linearisation> local = function(point);
    for (int iteration = 0; iteration < mostIterations && setbacksLeft > 0; ++iteration) {
        const std::optional<State> found =
            local ? solveMinimumNorm(local->jacobian, local->value, scale) : std::nullopt;
        if (!found)
            break;
        const State& step = *found;
        State next = moved(point, -1, step);
        local = function(next);
        for (int halvings = 1; halvings <= 8 && !isDefined(local); ++halvings) {
            next = moved(point, -std::ldexp(1.0, -halvings), step);
            local = function(next);
        }
        if (!isDefined(local))
            break;

        bool settled = true;
        for (std::size_t i = 0; i < point.size(); ++i)
            settled = settled && std::abs(step[i]) <= 1e-15 * std::abs(next[i]) + 1e-17 * scale[i];
        const double length = scaledDistance(point, next, scale);
        setbacksLeft -= length > 0.95 * shortest ? 1 : 0;
        shortest = std::min(shortest, length);
        point = std::move(next);
        if (settled)
            break;
    }
    return point;
}

EquilibriumSolver::EquilibriumSolver(const System& system, State scale)
    : m_linearise(system), m_bounds(system.rates()), m_scale(std::move(scale))
{
}

std::optional<State> EquilibriumSolver::solveFrom(const State& seed)
{
    const State point = newton([this](StateView at) { return m_linearise(at); }, seed, m_scale);
    // An extinct population must be exactly 0: its sign and the axis it lies on both matter.
    State snapped = point;
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::abs(point[i]) < 1e-13 * m_scale[i])
            snapped[i] = 0;
    }
    if (isRoot(snapped) || isSingularPoint(snapped))
        return snapped;
    return snapped != point && isRoot(point) ? std::optional(point) : std::nullopt;
}

/// How far a computed root may lie from the real one.
State EquilibriumSolver::reach(StateView point) const
{
    State radius;
    for (std::size_t i = 0; i < point.size(); ++i)
        radius.push_back(2e-15 * std::abs(point[i]) + 1e-15 * m_scale[i]);
    return radius;
}

std::vector<Interval> EquilibriumSolver::boundsAround(StateView point, StateView radius)
{
    for (std::size_t i = 0; i < point.size(); ++i)
        m_bounds.input(i) = Interval(point[i] - radius[i], point[i] + radius[i]);
    m_bounds.run();
    return m_bounds.outputs();
}

bool EquilibriumSolver::isRoot(StateView point)
{
    const Linearisation local = m_linearise(point);
    if (!allFinite(point) || !allFinite(local.value))
        return false;
    const State radius = reach(point);
    const std::vector<Interval> nearby = boundsAround(point, radius);
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (!nearby[i].contains(0) || !nearby[i].isBounded())
            return false;
        if (nearby[i].continuous || local.value[i] == 0)
            continue;
        // A jump across 0 is no root: the slope must account for what is left.
        double explained = 0;
        for (std::size_t j = 0; j < point.size(); ++j)
            explained += std::isfinite(local.jacobian(i, j)) ? 8 * std::abs(local.jacobian(i, j)) * radius[j] : 0;
        if (std::abs(local.value[i]) > explained)
            return false;
    }
    return true;
}

bool EquilibriumSolver::isSingularPoint(StateView point)
{
    if (allFinite(m_linearise(point).value))
        return false;
    for (const double slant : {0.61, 1.37}) {
        State direction = m_scale;
        for (std::size_t i = 0; i < direction.size(); ++i)
            direction[i] *= std::pow(slant, static_cast<double>(i));
        const State far = m_linearise(moved(point, 1e-7, direction)).value;
        const State near = m_linearise(moved(point, 1e-11, direction)).value;
        for (std::size_t i = 0; i < point.size(); ++i) {
            if (!std::isfinite(far[i]) || !(std::abs(near[i]) <= 0.05 * std::abs(far[i])))
                return false;
        }
    }
    return true;
}

State EquilibriumSolver::residual(StateView point)
{
    State sizes;
    for (const Interval& rate : boundsAround(point, State(point.size(), 0.0)))
        sizes.push_back(rate.magnitude());
    return sizes;
}

} // namespace phaselab
