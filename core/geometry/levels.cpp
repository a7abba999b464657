#include "core/geometry/levels.h"

#include "core/formula/derivative.h"

namespace phaselab {

namespace {

/// The extremes are left out, as a pole or a corner of the picture would take all the curves.
std::vector<LevelCurve> roundLevelsOf(State values)
{
    constexpr double wanted = 14;
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    const auto quantile = [&](double share) {
        const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
        std::ranges::nth_element(values, place);
        return *place;
    };
    const Range range = values.empty() ? Range() : Range{quantile(0.01), quantile(0.93)};
    if (!range.isDrawable())
        return {};
    const double decade = std::pow(10, std::floor(std::log10(range.width() / wanted)));
    const double ratio = range.width() / wanted / decade;
    const double step = decade * (ratio < 1.4 ? 1 : ratio < 3.2 ? 2 : ratio < 7 ? 5 : 10);
    std::vector<LevelCurve> levels;
    for (double multiple = std::ceil(range.low / step); multiple * step <= range.high; ++multiple)
        levels.push_back({multiple * step});
    return levels;
}

} // namespace

std::vector<LevelCurve> findLevelCurves(const System& system, const Plane& plane, std::size_t quantity,
                                        const Equilibria& equilibria, const std::vector<State>& starts,
                                        const Cancellation& cancellation)
{
    constexpr std::size_t mostSpecial = 16;
    constexpr double sameLevel = 1e-9; // Of the value: saddles that mirror each other differ by rounding.
    const Program quantities = system.quantities();
    const Program program =
        recordOnPlane(system, plane, "quantity " + std::to_string(quantity), [&](const Formulas& at) {
            return withJacobian({quantities(at)[quantity]}, at[0].graph().inputs(0, 2));
        });
    std::vector<LevelCurve> special;
    const auto add = [&](const State& point, LevelCurve::Through through) {
        const double value = evaluate(quantities, point)[quantity];
        const auto isSame = [&](const LevelCurve& each) {
            return std::abs(each.value - value) <= sameLevel * std::abs(value);
        };
        if (std::isfinite(value) && special.size() < mostSpecial && std::ranges::none_of(special, isSame))
            special.push_back({value, through});
    };
    for (const Equilibrium& equilibrium : equilibria.isolated) {
        if (equilibrium.kind == Kind::Saddle)
            add(equilibrium.point, LevelCurve::Through::Saddle);
    }
    for (const State& start : starts)
        add(start, LevelCurve::Through::Start);

    const Lattice lattice(plane);
    const std::vector<State> samples = lattice.sample(program);
    std::vector<LevelCurve> levels = roundLevelsOf(samples[0]);
    levels.insert(levels.end(), special.begin(), special.end());
    for (LevelCurve& level : levels) {
        cancellation.check();
        level.branches = traceContour(program, program, lattice, samples, level.value);
    }
    return levels;
}

} // namespace phaselab
