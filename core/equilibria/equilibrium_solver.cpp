#include "core/equilibria/equilibrium_solver.h"

#include "core/integrate/regime.h"

namespace phaselab {

EquilibriumSolver::EquilibriumSolver(const System& system, State scale)
    : m_linearise(system), m_bounds(system.rates()), m_scale(std::move(scale))
{
    constexpr std::size_t mostJumps = 16;
    const std::vector<Switch>& switches = system.structure().switches;
    for (std::size_t i = 0; i < switches.size() && m_jumps.size() < mostJumps; ++i) {
        if (switches[i].jumps && switches[i].isOfState)
            m_jumps.push_back(i);
    }
    if (!m_jumps.empty())
        m_regime = std::make_shared<Regime>(system);
}

std::optional<State> EquilibriumSolver::solveFrom(const State& seed)
{
    const std::optional<State> root = rootFrom(seed);
    const std::optional<State> rest = restOnASwitchFrom(seed);
    return !rest || (root && scaledDistance(*root, seed, m_scale) < scaledDistance(*rest, seed, m_scale)) ? root : rest;
}

std::optional<State> EquilibriumSolver::restOnASwitchFrom(const State& seed)
{
    const Lineariser sliding = [this](StateView point) { return m_regime->linearise(point, 0, 1); };
    std::optional<State> nearest;
    for (const std::size_t jump : m_jumps) {
        State point = seed;
        if (!m_regime->slideOn(jump, point, m_scale))
            continue;
        point = snappedToAxes(newton(sliding, point, m_scale).point, m_scale);
        if (!m_regime->enter(point, 0) || !m_regime->slidesOn())
            continue;
        const Evaluator<Interval>& rates = m_regime->rateBounds(point, 0);
        bool rests = true;
        for (std::size_t i = 0; i < point.size(); ++i)
            rests = rests && rates.output(i).isBounded() && rates.output(i).contains(0);
        if (rests && (!nearest || scaledDistance(point, seed, m_scale) < scaledDistance(*nearest, seed, m_scale)))
            nearest = point;
    }
    return nearest;
}

Matrix EquilibriumSolver::jacobianAt(StateView point)
{
    State state = toState(point);
    return (m_regime && m_regime->enter(state, 0) && m_regime->slidesOn() ? m_regime->linearise(state, 0, 1)
                                                                          : m_linearise(point))
        .jacobian;
}

std::optional<State> EquilibriumSolver::rootFrom(const State& seed)
{
    const State point = newton(std::ref(m_linearise), seed, m_scale).point;
    // An extinct population must be exactly 0: its sign and the axis it lies on both matter.
    const State snapped = snappedToAxes(point, m_scale);
    if (isRoot(snapped) || isSingularPoint(snapped))
        return snapped;
    return snapped != point && isRoot(point) ? std::optional(point) : std::nullopt;
}

/// How far a computed root may lie from the real one.
State EquilibriumSolver::reach(StateView point) const
{
    State radius;
    for (std::size_t i = 0; i < point.size(); ++i)
        radius.push_back(tolerance::rounding * (2 * std::abs(point[i]) + m_scale[i]));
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
    // Of the scale. Both are well above rounding, and between them a rate that tends to 0 must fall twentyfold, or by a
    // steady power of the distance.
    constexpr double farOff = 1e-7;
    constexpr double nearBy = 1e-11;
    for (const double slant : {0.61, 1.37}) {
        State direction = m_scale;
        for (std::size_t i = 0; i < direction.size(); ++i)
            direction[i] *= std::pow(slant, static_cast<double>(i));
        const State far = m_linearise(moved(point, farOff, direction)).value;
        const State middle = m_linearise(moved(point, std::sqrt(farOff * nearBy), direction)).value;
        const State near = m_linearise(moved(point, nearBy, direction)).value;
        for (std::size_t i = 0; i < point.size(); ++i) {
            const double fall = middle[i] / far[i];
            const bool isPower = fall > 0 && fall < 0.95 && std::abs(near[i] / middle[i] - fall) < 0.001;
            if (!std::isfinite(far[i]) || !(isPower || std::abs(near[i]) <= 0.05 * std::abs(far[i])))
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

std::optional<State> fixedPointFrom(const Lineariser& displacement, const State& seed, StateView scale)
{
    constexpr double largestDoubt = 1e-9; // Of the scale: well within what counts as the same point.
    const State fixed = newton(displacement, seed, scale).point;
    const std::optional<Linearisation> local = displacement(fixed);
    const std::optional<Matrix> inverted = local ? inverse(local->jacobian) : std::nullopt;
    if (!inverted)
        return std::nullopt;
    // With a tiny h every point stays put after rounding. A real fixed point is still pinned down when rounding is
    // allowed for.
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        double doubt = 0;
        for (std::size_t j = 0; j < fixed.size(); ++j)
            doubt +=
                std::abs((*inverted)(i, j)) * (std::abs(local->value[j]) + tolerance::rounding * std::abs(fixed[j]));
        // Newton's steps are also short beside a pole, where the step itself is huge.
        if (!(doubt <= largestDoubt * scale[i]) || !(std::abs(local->value[i]) <= tolerance::samePoint * scale[i]))
            return std::nullopt;
    }
    return snappedToAxes(fixed, scale);
}

} // namespace phaselab
