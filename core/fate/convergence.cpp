#include "core/fate/convergence.h"

#include "core/equilibria/equilibrium_solver.h"
#include "core/equilibria/nature.h"
#include "core/formula/interval.h"
#include "core/model/conserved.h"
#include <utility>

namespace phaselab {
namespace {

// How near a run must be to its fixed point, as a share of each variable's size in the run.
constexpr double earlyReach = 1e-7; // Only what is surely settled cuts the look-ahead short.
constexpr double lastReach = 1e-4;  // Less than a pixel.
constexpr double saddleReach = tolerance::trueSolution;

bool approaches(const State& point, const State& previous, const State& state)
{
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::abs(state[i] - point[i]) > std::abs(previous[i] - point[i]) + tolerance::rounding * std::abs(point[i]))
            return false;
    }
    return true;
}

/// Whether `start` lies in the flat through a saddle that its growing directions have no part in, as an axis or a line
/// of symmetry does. Each factor J − λ takes one of the other directions out of their difference.
bool liesInStableFlat(const State& start, const State& saddle, const Linearisation& there, bool isDiscrete)
{
    const Matrix jacobian = disturbanceMatrix(there);
    const Spectrum spectrum = eigenvalues(jacobian).value_or(Spectrum());
    const double doubt = tolerance::longRounding * (isDiscrete ? 1 : spectralRadius(spectrum));
    Spectrum rest;
    State error;
    for (std::size_t k = 0; k < jacobian.size(); ++k) {
        const std::size_t i = k % start.size();
        rest.emplace_back(start[i] - saddle[i]);
        error.push_back(tolerance::longRounding * (std::abs(start[i]) + std::abs(saddle[i])));
    }
    for (const Complex value : spectrum) {
        if ((isDiscrete ? std::abs(1.0 + value) - 1 : value.real()) > doubt)
            continue;
        const Spectrum before = std::exchange(rest, Spectrum(rest.size()));
        const State errorBefore = std::exchange(error, State(error.size()));
        for (std::size_t i = 0; i < rest.size(); ++i) {
            for (std::size_t j = 0; j < rest.size(); ++j) {
                const Complex factor = jacobian(i, j) - (i == j ? value : 0.0);
                const double size = std::abs(jacobian(i, j)) + (i == j ? std::abs(value) + (isDiscrete ? 1 : 0) : 0);
                rest[i] += factor * before[j];
                error[i] += std::abs(factor) * errorBefore[j] + tolerance::longRounding * size * std::abs(before[j]);
            }
        }
    }
    return std::ranges::equal(rest, error, [](Complex left, double allowed) { return std::abs(left) <= allowed; });
}

double reachOf(const Box& box, const State& point, StateView scale)
{
    double reach = 0;
    for (std::size_t i = 0; i < box.size(); ++i)
        reach = std::max(reach, std::max(box[i].high - point[i], point[i] - box[i].low) / scale[i]);
    return reach;
}

} // namespace

ConvergenceTest::ConvergenceTest(const RunPlan& plan, StateView scale)
    : m_dynamics(*plan.dynamics), m_h(plan.size.h), m_displacement(m_dynamics.displacement(plan.size)),
      m_regionScale(toState(scale)), m_scale(scale.size())
{
}

void ConvergenceTest::takeScale(const State& state, StateView largest)
{
    for (std::size_t i = 0; i < state.size(); ++i)
        m_scale[i] = largest[i] > 0 ? std::abs(state[i]) + std::min(largest[i], m_regionScale[i]) : m_regionScale[i];
}

std::optional<FixedPoint> ConvergenceTest::test(const State& start, const State& previous, const State& state,
                                                StateView largest, Patience patience)
{
    takeScale(state, largest);
    const double reach = std::max(patience == Patience::LastLook ? lastReach : earlyReach, m_dynamics.noise() / 2);
    if (m_dynamics.system().dependsOnTime() || scaledDistance(previous, state, m_scale) > 2 * reach)
        return std::nullopt;
    ++m_closeLooks;
    const std::optional<Linearisation> local = m_displacement(state);
    // Where a slope is infinite, as in an empty tank, only the variables that still move can be judged.
    std::vector<std::size_t> judged;
    for (std::size_t i = 0; local && i < state.size(); ++i) {
        if (local->jacobian.isFinite() || state[i] != previous[i])
            judged.push_back(i);
    }
    if (local && (judged.empty() || m_dynamics.hasGrowth(disturbanceMatrix(*local, judged)) == false))
        return fixedPointNear(state, reach);

    std::optional<FixedPoint> saddle = fixedPointNear(state, reach);
    if (!saddle || !approaches(saddle->point, previous, state))
        return std::nullopt;
    if (const std::optional<Linearisation> there = m_displacement(saddle->point); there && there->jacobian.isFinite())
        return liesInStableFlat(start, saddle->point, *there, m_dynamics.isDiscrete()) ? saddle : std::nullopt;
    // A singular point has no such flat, so only a run that never leaves it counts.
    return patience == Patience::LastLook && scaledDistance(saddle->point, state, m_scale) <= saddleReach
               ? saddle
               : std::nullopt;
}

std::optional<FixedPoint> ConvergenceTest::saddleReachedFrom(const State& start, const State& saddle)
{
    const std::optional<Linearisation> there = m_displacement(saddle);
    if (!there || !liesInStableFlat(start, saddle, *there, m_dynamics.isDiscrete()))
        return std::nullopt;
    m_scale = m_regionScale;
    return fixedPointNear(saddle, earlyReach);
}

bool ConvergenceTest::restsForEver(const State& state, double time, const Box& recent, StateView largest)
{
    takeScale(state, largest);
    if (scaledLength(widthsOf(recent), m_scale) > earlyReach)
        return false;
    const std::size_t size = state.size();
    Evaluator<Interval> bounds(m_dynamics.system().ratesAndJacobian());
    bounds.setInputs(state);
    bounds.input(size) = Interval(time * (m_dynamics.isDiscrete() ? m_h : 1), infinity);
    bounds.run();
    Matrix jacobian(size);
    for (std::size_t i = 0; i < size; ++i) {
        double pull = 0;
        double doubt = 0;
        for (std::size_t j = 0; j < size; ++j) {
            const Interval& slope = bounds.output(size + i * size + j);
            jacobian(i, j) = slope.centre();
            pull += std::abs(slope.centre()) * m_scale[j];
            doubt += slope.width() * m_scale[j];
        }
        if (!(bounds.output(i).magnitude() + doubt <= earlyReach * pull + underflowBound))
            return false;
    }
    const Spectrum spectrum = eigenvalues(jacobian).value_or(Spectrum{1});
    return spectrum.front().real() <= tolerance::longRounding * spectralRadius(spectrum);
}

/// By Bendixson's criterion, a planar flow that does so has no closed orbit there.
bool ConvergenceTest::shrinksAreas(const Box& box) const
{
    const System& system = m_dynamics.system();
    if (m_dynamics.isDiscrete() || system.size() != 2 || system.structure().canJump())
        return false;
    Evaluator<Interval> bounds(system.ratesAndJacobian());
    return std::ranges::all_of(spreadThrough(box, 200), [&](const State& point) {
        bounds.setInputs(point);
        bounds.run();
        return bounds.output(2).high + bounds.output(5).high < 0;
    });
}

std::optional<FixedPoint> ConvergenceTest::creepsTowards(std::span<const Box, 3> stretches)
{
    constexpr double near = 0.05;          // Of the region: too little room for another attractor to be likely.
    constexpr double leastProgress = 0.01; // Of the distance, in the last stretch: well above what sampling misses.
    const System& system = m_dynamics.system();
    if (system.dependsOnTime() || std::ranges::any_of(stretches, &Box::empty))
        return std::nullopt;
    m_scale = m_regionScale;
    std::optional<FixedPoint> rest = fixedPointNear(centreOf(stretches[2]), infinity);
    const std::optional<Linearisation> local = rest ? m_displacement(rest->point) : std::nullopt;
    if (!rest || !local || m_dynamics.hasGrowth(disturbanceMatrix(*local)) != false)
        return std::nullopt;

    const double doubt = m_dynamics.isDiscrete() ? tolerance::longRounding : 0;
    const Spectrum exponents = m_dynamics.exponents(disturbanceMatrix(*local)).value_or(Spectrum());
    const bool shrinks = std::ranges::all_of(exponents, [doubt](Complex each) { return each.real() < -doubt; });
    // Towards a point the distance falls by a power of the time or faster, and towards a cycle ever more slowly.
    const auto [first, second, last] =
        std::tuple(reachOf(stretches[0], rest->point, m_scale), reachOf(stretches[1], rest->point, m_scale),
                   reachOf(stretches[2], rest->point, m_scale));
    const bool closesIn =
        last < near && std::log(second / last) > std::max(leastProgress, 0.8 * std::log(first / second));
    const bool encircles = contains(stretches[2], rest->point) && shrinksAreas(stretches[2]);
    if (!closesIn && !encircles && !(system.isLinear() && shrinks))
        return std::nullopt;
    if (m_dynamics.isDiscrete())
        return rest;

    EquilibriumSolver solver(system, m_scale);
    Equilibrium equilibrium = classify(system, solver, rest->point);
    findNature(system, solver, equilibrium);
    if (equilibrium.isStable() != true && equilibrium.nature != Nature::Attracting)
        return closesIn && equilibrium.nature != Nature::Repelling && equilibrium.nature != Nature::Centre
                   ? rest
                   : std::nullopt;
    // Round several equilibria, it is open which of them gets the run.
    const bool isAlone = std::ranges::all_of(spreadThrough(stretches[2], 16), [&](const State& seed) {
        const std::optional<State> other = solver.solveFrom(seed);
        return !other || !contains(stretches[2], *other) || scaledDistance(*other, rest->point, m_scale) < lastReach;
    });
    return isAlone ? rest : std::nullopt;
}

/// Where totals are conserved, the equilibria form curves, and the nearest one need not have the totals of the run.
/// Gives one that has, or else the state itself.
State ConvergenceTest::withSameTotals(const State& state)
{
    if (!m_totals)
        m_totals = conservedCombinations(m_dynamics.system());
    if (m_totals->empty())
        return state;
    RateLineariser rates(m_dynamics.system());
    // The rates have no part along the weights, so the sum below is 0 only where both of its parts are.
    const double pull = largestMagnitude(rates(state).jacobian.entries());
    const auto equations = [&](StateView point) {
        Linearisation local = rates(point);
        for (const State& weights : *m_totals) {
            for (std::size_t i = 0; i < state.size(); ++i) {
                for (std::size_t j = 0; j < state.size(); ++j) {
                    local.value[i] += pull * weights[i] * weights[j] * (point[j] - state[j]);
                    local.jacobian(i, j) += pull * weights[i] * weights[j];
                }
            }
        }
        return std::optional(local);
    };
    const NewtonResult found = newton(equations, state, m_scale);
    return found.status == NewtonStatus::Undefined ? state : found.point;
}

std::optional<FixedPoint> ConvergenceTest::fixedPointNear(const State& state, double reach)
{
    EquilibriumSolver solver(m_dynamics.system(), m_scale);
    const auto equilibriumNear = [&](const State& point) {
        // What an adaptive scheme leaves of a 0 is no place on a curve of equilibria.
        const double noise = m_dynamics.noise();
        const std::optional<State> found =
            solver.solveFrom(withSameTotals(snappedToAxes(point, m_scale, noise * noise)));
        return found && scaledDistance(*found, point, m_scale) <= reach ? found : std::nullopt;
    };
    // A switch that holds the true solution at rest need not hold a scheme.
    const auto isFixed = [&](const State& point) {
        if (!m_dynamics.isDiscrete() || !m_dynamics.system().structure().canJump())
            return true;
        const std::optional<Linearisation> local = m_displacement(point);
        return !local || scaledLength(local->value, m_scale) <= earlyReach;
    };
    if (const std::optional<State> equilibrium = equilibriumNear(state); equilibrium && isFixed(*equilibrium))
        return FixedPoint{*equilibrium, true};
    const std::optional<State> fixed =
        m_dynamics.isDiscrete() ? fixedPointFrom(m_displacement, state, m_scale) : std::nullopt;
    if (!fixed || scaledDistance(*fixed, state, m_scale) > reach || equilibriumNear(*fixed))
        return std::nullopt;
    return FixedPoint{*fixed, false};
}

} // namespace phaselab
