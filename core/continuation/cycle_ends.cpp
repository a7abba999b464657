#include "core/continuation/cycle_ends.h"

#include "core/equilibria/equilibrium.h"
#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {

namespace {

/// The value is watched while the period grows by this factor.
constexpr double growth = 1.15;
// Of the range. Towards a saddle the value settles exponentially, so what is left is less than this.
constexpr double settled = 1e-6;
constexpr double nearlySettled = 1e-4;
// Of the cycle's size. Towards a SNIC the cycle lingers within the square root of the value's distance.
constexpr double besideASaddle = 3e-3;
constexpr double besideAFold = 3e-2;

/// Counts a whole turn of an angle as nothing.
double separation(StateView a, StateView b, StateView size, StateView periods)
{
    State difference = moved(a, -1, b);
    for (std::size_t i = 0; i < difference.size(); ++i)
        difference[i] = periods[i] > 0 ? std::remainder(difference[i], periods[i]) : difference[i];
    return scaledLength(difference, size);
}

/// The states at which an orbit is slower than just before and after, slowest first.
std::vector<State> slowStatesOf(const Orbit& orbit, const State& size)
{
    const std::size_t count = orbit.size() - 1;
    const auto speed = [&](std::size_t k) { return scaledLength(orbit.rate(k % count), size); };
    std::vector<std::size_t> slow;
    for (std::size_t k = 0; k < count; ++k) {
        if (speed(k) <= speed(k + 1) && speed(k) <= speed(k + count - 1))
            slow.push_back(k);
    }
    std::ranges::sort(slow, {}, speed);
    std::vector<State> states;
    std::ranges::transform(slow, std::back_inserter(states), [&](std::size_t k) { return toState(orbit.state(k)); });
    return states;
}

std::vector<Equilibrium> saddlesBeside(const System& system, const std::vector<State>& states, const State& size)
{
    EquilibriumSolver solver(system, size);
    std::vector<Equilibrium> saddles;
    for (const State& state : states) {
        const std::optional<State> point = solver.solveFrom(state);
        const auto isSame = [&](const Equilibrium& each) {
            return separation(each.point, *point, size, system.structure().periods) < besideASaddle;
        };
        if (!point || scaledDistance(*point, state, size) > besideASaddle || std::ranges::any_of(saddles, isSame))
            continue;
        if (Equilibrium found = classify(system, solver, *point);
            found.kind == Kind::Saddle || found.kind == Kind::SaddleFocus || found.kind == Kind::Singular)
            saddles.push_back(std::move(found));
    }
    return saddles;
}

} // namespace

std::optional<Bifurcation> infinitePeriodEnd(const Family& family, const std::vector<BranchPoint>& cycles,
                                             const std::vector<Bifurcation>& known, bool hasStalled)
{
    const SweptAxis& axis = family.axes[0];
    const BranchPoint& last = cycles.back();
    const double position = axis.positionOf(last.value);
    double spread = 0;
    auto earlier = cycles.rbegin();
    for (; earlier != cycles.rend(); ++earlier) {
        spread = std::max(spread, std::abs(axis.positionOf(earlier->value) - position));
        if (earlier->period * growth < last.period || spread > nearlySettled)
            break;
    }
    if (earlier == cycles.rend() || spread > nearlySettled || !last.orbit)
        return std::nullopt;

    const State scale = widthsOf(family.window);
    const State size = moved(widthsOf(last.extent), 0.01 * scaledLength(widthsOf(last.extent), scale), scale);
    const System system = family.systemAt(State{position});
    const std::vector<State> slow = slowStatesOf(*last.orbit, size);
    // Beside a fold the distance of the value falls as the inverse square of the period.
    const double limit = last.value + (last.value - earlier->value) / (std::pow(last.period / earlier->period, 2) - 1);
    for (const Bifurcation& fold : known) {
        if (fold.kind == Bifurcation::Kind::Fold && !slow.empty() &&
            std::abs(fold.point.value - limit) < 0.2 * std::abs(last.value - limit) &&
            separation(fold.point.state, slow[0], size, system.structure().periods) < besideAFold)
            return Bifurcation{
                Bifurcation::Kind::Snic,
                {fold.point.value, fold.point.state, fold.point.exponents, {}, last.period, last.extent}};
    }
    const std::vector<Equilibrium> saddles =
        spread < settled || hasStalled ? saddlesBeside(system, slow, size) : std::vector<Equilibrium>();
    if (saddles.empty())
        return std::nullopt;
    return Bifurcation{
        saddles.size() == 1 ? Bifurcation::Kind::Homoclinic : Bifurcation::Kind::Heteroclinic,
        {last.value, saddles[0].point, saddles[0].eigenvalues, {}, last.period, last.extent, last.orbit}};
}

} // namespace phaselab
