#include "core/results/fitting.h"

namespace phaselab {

namespace {

constexpr std::size_t plentyOfEquilibria = 6;
constexpr double thinnest = 1e-6; // Of another range: a thinner one comes from rounding, not from the model.

void include(std::optional<Box>& extent, const Box& box)
{
    extent = hull(extent.value_or(box), box);
}

/// Looks ever further from the origin, as nothing says yet what the system's scale is.
std::vector<State> nearestEquilibria(const System& system, double reach, const Cancellation& cancellation)
{
    std::vector<State> points;
    for (const double radius : {std::max(10.0, 1.5 * reach), 1e3 * reach, 1e6 * reach}) {
        const Equilibria found = findEquilibria(system, Box(system.size(), {-radius, radius}), cancellation);
        // Far more of them further out means an endless row, as a pendulum has.
        if (!points.empty() && found.isolated.size() > 20 * points.size())
            break;
        if (found.isolated.size() > points.size()) {
            points.clear();
            for (const Equilibrium& equilibrium : found.isolated)
                points.push_back(equilibrium.point);
        }
        if (points.size() >= plentyOfEquilibria && system.size() <= 2 &&
            findEquilibria(system, Box(system.size(), {-3 * radius, 3 * radius}), cancellation).isolated.size() >=
                2 * points.size()) {
            // Of an endless row, a few repeats show the pattern.
            std::ranges::stable_sort(
                points, [](const State& a, const State& b) { return largestMagnitude(a) < largestMagnitude(b); });
            const double furthest = 1.001 * largestMagnitude(points[plentyOfEquilibria - 2]);
            std::erase_if(points, [furthest](const State& point) { return largestMagnitude(point) > furthest; });
            break;
        }
        if (points.size() >= plentyOfEquilibria || !found.curves.empty())
            break;
    }
    return points;
}

/// Of the states from `first` to before `end`.
Box extentOf(const Orbit& orbit, std::size_t first, std::size_t end)
{
    Box extent = boxAround(orbit.state(first));
    for (std::size_t k = first + 1; k < end; ++k) {
        for (std::size_t i = 0; i < extent.size(); ++i)
            extent[i] = extent[i].including(orbit.state(k)[i]);
    }
    return extent;
}

Orbit trialOrbit(const System& system, const State& start, double time, const Cancellation& cancellation)
{
    // A long formula gets fewer steps, so that the trial stays quick.
    const std::size_t mostPoints =
        std::clamp<std::size_t>(1'000'000 / (system.rates().instructions().size() + 1), 8, 4000);
    return followUntil(
        system, start, time, [=](const Orbit& orbit) { return orbit.size() >= mostPoints; }, cancellation);
}

/// Whether the orbit ends early, or its last half reaches much further than its first.
bool escapes(const Orbit& orbit)
{
    if (orbit.ending != StepResult::Kept || orbit.size() < 4)
        return true;
    const State early = widthsOf(extentOf(orbit, 0, orbit.size() / 2));
    const State whole = widthsOf(extentOf(orbit, 0, orbit.size()));
    for (std::size_t i = 0; i < early.size(); ++i) {
        if (whole[i] > 1.5 * early[i])
            return true;
    }
    return false;
}

/// Where a variable does not vary over the equilibria, as a pendulum's speed, the Jacobian tells its natural size:
/// a swing of 1 in the other variable is one of √|J₂₁/J₁₂| in it.
double marginOfFlatAxis(const System& system, const Box& extent, std::size_t axis, std::size_t equilibriumCount,
                        const State& equilibrium)
{
    const double widest = largestMagnitude(widthsOf(extent));
    const double fallback = std::max(std::abs(extent[axis].low), widest / 2);
    if (system.size() != 2 || equilibriumCount == 0 || extent[axis].low != 0)
        return fallback;
    const Matrix jacobian = RateLineariser(system)(equilibrium).jacobian;
    const double ratio = std::sqrt(std::abs(jacobian(axis, 1 - axis) / jacobian(1 - axis, axis)));
    const double swing = widest > 0 ? 1.2 * widest / static_cast<double>(std::max<std::size_t>(2, equilibriumCount - 1))
                         : axis == 1 ? 2
                                     : 0;
    return Range{thinnest, 1 / thinnest}.contains(ratio) && swing > 0 ? ratio * swing : fallback;
}

/// `margin` is a fraction of each range. A population's range begins at 0.
Box padded(Box box, const System& system, double margin)
{
    for (Range& range : box) {
        const double room = range.isDrawable() ? margin * range.width() : std::max(std::abs(range.low) / 2, 1.0);
        const bool fromZero = system.isPopulationModel() && range.low >= 0 && range.low <= range.width() + room;
        range = {fromZero ? 0 : range.low - room, range.high + room};
    }
    return box;
}

} // namespace

Box fittedHome(const Scene& scene, const Cancellation& cancellation)
{
    const System system(scene.model, parameterValues(scene));
    std::optional<Box> extent;
    double reach = 1;
    for (const State& start : scene.starts) {
        include(extent, boxAround(start));
        reach = std::max(reach, largestMagnitude(start));
    }
    const std::vector<State> equilibria = nearestEquilibria(system, reach, cancellation);
    for (const State& point : equilibria)
        include(extent, boxAround(point));

    const Box tight = extent.value_or(Box(scene.size()));
    Box home = tight;
    for (std::size_t i = 0; i < home.size(); ++i) {
        Range& range = home[i];
        const bool fromZero =
            system.isPopulationModel() && range.low >= 0 && (range.high > 0 || largestMagnitude(widthsOf(tight)) > 0);
        if (fromZero)
            range.low = 0;
        double margin = range.isDrawable() ? range.width() / 3
                                           : marginOfFlatAxis(system, tight, i, equilibria.size(),
                                                              equilibria.empty() ? State() : equilibria.front());
        margin = margin > tiny / tolerance::trueSolution ? margin : 2;
        range = {fromZero ? 0 : range.low - margin, range.high + margin};
    }
    return home;
}

Box exploredHome(const Scene& scene, const Cancellation& cancellation)
{
    const System system(scene.model, parameterValues(scene));
    Box fitted = fittedHome(scene, cancellation);
    const Box plausible = enlarged(fitted, 40);
    std::optional<Box> reached;
    const auto explore = [&](const State& start, double time, bool isWhole) {
        const Orbit orbit = trialOrbit(system, start, time, cancellation);
        const Box extent = extentOf(orbit, isWhole ? 0 : orbit.size() / 2, orbit.size());
        if (!escapes(orbit) && hull(plausible, extent) == plausible)
            include(reached, extent);
    };
    for (std::size_t i = 0; i < std::min<std::size_t>(scene.starts.size(), 8); ++i)
        explore(scene.starts[i], std::max(scene.duration(), tiny), true);
    for (const State& start : spreadThrough(enlarged(fitted, 0.4), 3))
        explore(start, 1000, false);
    if (!reached)
        return fitted;

    Box home = fitted;
    for (std::size_t i = 0; i < home.size(); ++i) {
        const Range wanted = (*reached)[i].scaledAbout((*reached)[i].centre(), 1.3);
        home[i] =
            home[i].including(wanted.high).including(home[i].low == 0 && system.isPopulationModel() ? 0 : wanted.low);
    }
    return home;
}

Box homeAboutOrbit(const Scene& scene)
{
    const System system(scene.model, parameterValues(scene));
    const Orbit orbit = trialOrbit(system, scene.starts.front(), std::max(scene.duration(), tiny), {});
    std::size_t end = orbit.size();
    // Of an orbit that runs away, only the beginning is worth seeing.
    const double plausible = 1e3 * std::max(1.0, largestMagnitude(orbit.state(0)));
    const bool runsAway =
        orbit.ending == StepResult::Diverged || (escapes(orbit) && largestMagnitude(orbit.state(end - 1)) > plausible);
    for (std::size_t k = 1; runsAway && k < end; ++k) {
        if (largestMagnitude(orbit.state(k)) > plausible / 100)
            end = k;
    }
    return padded(extentOf(orbit, 0, end), system, 0.12);
}

Box fittedWindow(const Frame& frame)
{
    const Scene& scene = frame.scene;
    std::optional<Box> extent;
    for (const State& start : scene.starts)
        include(extent, boxAround(start));
    if (!extent)
        return withMargin(scene.home);

    // An orbit this far out is escaping, even if it has not diverged yet.
    const Box bounds = enlarged(hull(scene.home, *extent), 40);
    for (const Equilibrium& equilibrium : frame.stability.equilibria.isolated) {
        if (contains(scene.home, equilibrium.point))
            include(extent, boxAround(equilibrium.point));
    }
    for (const DrawnOrbit& drawn : *frame.orbits) {
        const Box box = extentOf(drawn.orbit, 0, drawn.orbit.size());
        if (drawn.orbit.ending != StepResult::Diverged && hull(bounds, box) == bounds)
            include(extent, box);
    }

    Box window = extent.value_or(scene.home);
    for (std::size_t i = 0; i < window.size(); ++i) {
        if (!window[i].isDrawable() || window[i].width() < thinnest * scene.home[i].width())
            window[i] = scene.home[i].including(window[i].centre());
    }
    return withMargin(window);
}

void ensureHome(Scene& scene, const Cancellation& cancellation)
{
    if (!scene.home.empty())
        return;
    scene.home = exploredHome(scene, cancellation);
    scene.isHomeFitted = true;
}

bool stillServes(const Box& window, const Box& fitted)
{
    return std::equal(window.begin(), window.end(), fitted.begin(), fitted.end(), [](Range old, Range wanted) {
        return old.contains(wanted.at(0.22)) && old.contains(wanted.at(0.78)) && old.width() < 5 * wanted.width();
    });
}

} // namespace phaselab
