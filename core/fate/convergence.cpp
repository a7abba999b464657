#include "core/fate/convergence.h"

#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {
namespace {

bool approaches(const State& point, const State& previous, const State& state)
{
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::abs(state[i] - point[i]) > std::abs(previous[i] - point[i]) + 1e-15 * std::abs(point[i]))
            return false;
    }
    return true;
}

} // namespace

ConvergenceTest::ConvergenceTest(const System& system, const RunPlan& plan, StateView scale)
    : m_system(system), m_regionScale(toState(scale))
{
    if (plan.map)
        m_evaluator.emplace(*plan.map, plan.size);
}

std::optional<FixedPoint> ConvergenceTest::test(const State& previous, const State& state, StateView largest,
                                                Patience patience)
{
    if (m_system.dependsOnTime())
        return std::nullopt;
    State scale = m_regionScale;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (largest[i] > 0)
            scale[i] = std::abs(state[i]) + std::min(largest[i], m_regionScale[i]);
    }
    const double tolerance = patience == Patience::LastLook ? 1e-4 : 1e-7;
    if (scaledDistance(previous, state, scale) > 2 * tolerance)
        return std::nullopt;
    if (!isRepelled(previous, state))
        return fixedPointNear(state, scale, tolerance);
    if (patience == Patience::MoreToCome)
        return std::nullopt;
    // A run that symmetry holds on a saddle's stable line is still closing in when the look-ahead ends.
    const std::optional<FixedPoint> saddle = fixedPointNear(state, scale, 1e-9);
    return saddle && approaches(saddle->point, previous, state) ? saddle : std::nullopt;
}

/// Variables that the step left unchanged are ignored, which lets a run on an axis end at a saddle.
bool ConvergenceTest::isRepelled(const State& previous, const State& state)
{
    std::vector<std::size_t> moving;
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (state[i] != previous[i])
            moving.push_back(i);
    }
    const std::optional<Linearisation> local =
        m_evaluator ? m_evaluator->linearise(state) : RateLineariser(m_system)(state);
    if (!local)
        return true;
    Matrix restricted(moving.size());
    for (std::size_t i = 0; i < moving.size(); ++i) {
        for (std::size_t j = 0; j < moving.size(); ++j)
            restricted(i, j) = local->jacobian(moving[i], moving[j]);
    }
    const std::optional<Spectrum> spectrum = eigenvalues(restricted);
    if (!spectrum || moving.empty())
        return !moving.empty();
    const double radius = spectralRadius(*spectrum);
    return m_evaluator ? radius > 1 + 1e-14 : spectrum->front().real() > 1e-14 * radius;
}

std::optional<FixedPoint> ConvergenceTest::fixedPointNear(const State& state, const State& scale, double tolerance)
{
    EquilibriumSolver solver(m_system, scale);
    const auto equilibriumNear = [&](const State& point) {
        const std::optional<State> found = solver.solveFrom(point);
        return found && scaledDistance(*found, point, scale) <= tolerance ? found : std::nullopt;
    };
    if (const std::optional<State> equilibrium = equilibriumNear(state))
        return FixedPoint{*equilibrium, true};
    if (!m_evaluator)
        return std::nullopt;

    const std::optional<State> fixed = fixedPointFrom(*m_evaluator, state, scale);
    if (!fixed || scaledDistance(*fixed, state, scale) > tolerance || equilibriumNear(*fixed))
        return std::nullopt;
    return FixedPoint{*fixed, false};
}

std::optional<State> fixedPointFrom(StepEvaluator& evaluator, const State& seed, StateView scale)
{
    State fixed = newton([&](StateView point) { return evaluator.displacement(point); }, seed, scale);
    const std::optional<Linearisation> local = evaluator.displacement(fixed);
    const std::optional<Matrix> inverted = local ? inverse(local->jacobian) : std::nullopt;
    if (!inverted)
        return std::nullopt;

    // With a tiny h every point stays put after rounding. A real fixed point is still pinned down when rounding is
    // allowed for.
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        double doubt = 0;
        for (std::size_t j = 0; j < fixed.size(); ++j)
            doubt += std::abs((*inverted)(i, j)) * (std::abs(local->value[j]) + 1e-15 * std::abs(fixed[j]));
        // Newton's steps are also short beside a pole, where the step itself is huge.
        if (!(doubt <= 1e-9 * scale[i]) || !(std::abs(local->value[i]) <= 1e-6 * scale[i]))
            return std::nullopt;
    }
    for (std::size_t i = 0; i < fixed.size(); ++i)
        fixed[i] = std::abs(fixed[i]) < 1e-13 * scale[i] ? 0 : fixed[i];
    return fixed;
}

} // namespace phaselab
