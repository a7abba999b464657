#include "core/fate/convergence.h"

#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {
namespace {

// How near a run must be to its fixed point, as a share of each variable's size in the run.
constexpr double earlyReach = 1e-7; // Only what is surely settled cuts the look-ahead short.
constexpr double lastReach = 1e-4;  // Less than a pixel.
constexpr double saddleReach = tolerance::trueSolution;
constexpr double underflow = 1e-300; // Near the smallest double.

bool approaches(const State& point, const State& previous, const State& state)
{
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::abs(state[i] - point[i]) > std::abs(previous[i] - point[i]) + tolerance::rounding * std::abs(point[i]))
            return false;
    }
    return true;
}

} // namespace

ConvergenceTest::ConvergenceTest(const RunPlan& plan, StateView scale)
    : m_dynamics(*plan.dynamics), m_displacement(m_dynamics.displacement(plan.size)), m_regionScale(toState(scale)),
      m_scale(scale.size())
{
}

std::optional<FixedPoint> ConvergenceTest::test(const State& previous, const State& state, StateView largest,
                                                Patience patience)
{
    for (std::size_t i = 0; i < state.size(); ++i)
        m_scale[i] = largest[i] > 0 ? std::abs(state[i]) + std::min(largest[i], m_regionScale[i]) : m_regionScale[i];
    const double reach = patience == Patience::LastLook ? lastReach : earlyReach;
    if (m_dynamics.system().dependsOnTime() || scaledDistance(previous, state, m_scale) > 2 * reach)
        return std::nullopt;
    ++m_closeLooks;
    if (!isRepelled(previous, state))
        return fixedPointNear(state, reach);
    if (patience == Patience::MoreToCome)
        return std::nullopt;
    // A run that symmetry holds on a saddle's stable line is still closing in when the look-ahead ends.
    const std::optional<FixedPoint> saddle = fixedPointNear(state, saddleReach);
    return saddle && approaches(saddle->point, previous, state) ? saddle : std::nullopt;
}

bool ConvergenceTest::hasUnderflowed(StateView start, StateView state)
{
    for (std::size_t i = 0; i < start.size() && !m_dynamics.isDiscrete(); ++i) {
        if (start[i] != 0 && std::abs(state[i]) < underflow && m_displacement(state)->jacobian(i, i) > 0)
            return true;
    }
    return false;
}

/// Variables that the step left unchanged are ignored, which lets a run on an axis end at a saddle.
bool ConvergenceTest::isRepelled(const State& previous, const State& state)
{
    std::vector<std::size_t> moving;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (state[i] != previous[i])
            moving.push_back(i);
    }
    const std::optional<Linearisation> local = m_displacement(state);
    const std::optional<Spectrum> exponents =
        local ? m_dynamics.exponents(local->jacobian.restrictedTo(moving)) : std::nullopt;
    if (!exponents)
        return true;
    const double doubt = tolerance::longRounding * (m_dynamics.isDiscrete() ? 1 : spectralRadius(*exponents));
    return std::ranges::any_of(*exponents, [doubt](Complex exponent) { return exponent.real() > doubt; });
}

std::optional<FixedPoint> ConvergenceTest::fixedPointNear(const State& state, double reach)
{
    EquilibriumSolver solver(m_dynamics.system(), m_scale);
    const auto equilibriumNear = [&](const State& point) {
        const std::optional<State> found = solver.solveFrom(point);
        return found && scaledDistance(*found, point, m_scale) <= reach ? found : std::nullopt;
    };
    if (const std::optional<State> equilibrium = equilibriumNear(state))
        return FixedPoint{*equilibrium, true};
    const std::optional<State> fixed =
        m_dynamics.isDiscrete() ? fixedPointFrom(m_displacement, state, m_scale) : std::nullopt;
    if (!fixed || scaledDistance(*fixed, state, m_scale) > reach || equilibriumNear(*fixed))
        return std::nullopt;
    return FixedPoint{*fixed, false};
}

} // namespace phaselab
