#include "core/results/fitting.h"
#include <numbers>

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

/// Of the states before `end`.
Box extentUntil(const Orbit& orbit, std::size_t end)
{
    return orbitUntil(orbit, orbit.times[std::clamp<std::size_t>(end, 1, orbit.size()) - 1]).extent();
}

/// For the time given, and then on for long enough to tell whether it runs away.
Orbit trialOrbit(const System& system, const State& start, double time, const Cancellation& cancellation)
{
    // A long formula gets fewer steps, so that the trial stays quick.
    const std::size_t mostPoints =
        std::clamp<std::size_t>(1'000'000 / (system.rates().instructions().size() + 1), 8, 20'000);
    std::size_t drawn = 0;
    const auto stops = [&](const Orbit& orbit) {
        drawn = orbit.times.back() <= time ? orbit.size() : drawn;
        return orbit.size() >= std::min(mostPoints, std::max<std::size_t>(2 * drawn, 600));
    };
    return followUntil(system, start, huge, stops, cancellation);
}

/// For each variable, the trial orbit's range, unless it is still reaching further at an undiminished pace.
std::vector<std::optional<Range>> boundedPart(const Orbit& orbit, std::size_t first = 0)
{
    const bool hasEnded =
        orbit.ending != StepResult::Kept && orbit.ending != StepResult::OutOfRange && !isDivergence(orbit.ending);
    const auto [early, later, whole] =
        std::tuple(extentUntil(orbit, orbit.size() / 2), extentUntil(orbit, orbit.size() * 3 / 4), orbit.extent());
    const Box allButLast = extentUntil(orbit, orbit.size() * 7 / 8);
    const Box part = orbit.extent(first);
    std::vector<std::optional<Range>> ranges;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        const double gain = whole[i].width() - later[i].width();
        const bool runsAway = whole[i].width() > 1.001 * allButLast[i].width() && gain > 0.01 * whole[i].width() &&
                              gain > 0.5 * (later[i].width() - early[i].width());
        ranges.push_back((runsAway && !hasEnded) || whole[i].width() > divergenceBound / 10 ? std::nullopt
                                                                                            : std::optional(part[i]));
    }
    return ranges;
}

void include(std::optional<Range>& extent, const std::optional<Range>& range)
{
    if (range)
        extent = extent.value_or(*range).including(range->low).including(range->high);
}

/// With room round an orbit. A population's range does not go below 0 for that.
Range withOrbit(Range range, Range orbit, bool isOfPopulations)
{
    const Range wanted = orbit.scaledAbout(orbit.centre(), 1.25);
    return range.including(wanted.high)
        .including(isOfPopulations && orbit.low >= 0 ? std::max(wanted.low, 0.0) : wanted.low);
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

/// Beside an equilibrium that is hundreds of times further off, an orbit would be a dot.
void dropRemote(std::vector<State>& equilibria, const std::vector<std::optional<Range>>& orbits)
{
    constexpr double furthest = 300;
    State scale;
    State centre;
    for (const std::optional<Range>& range : orbits) {
        if (!range)
            return;
        scale.push_back(range->including(0).width() > 0 ? range->including(0).width() : infinity);
        centre.push_back(range->centre());
    }
    std::erase_if(equilibria, [&](const State& point) { return scaledDistance(point, centre, scale) > furthest; });
}

bool hasUsualDuration(const Scene& scene)
{
    return !scene.steps && scene.time == Scene().time;
}

/// A book draws the field of y′ = f(x, y) on a small square about the start. Returns whether that suits.
bool fitSlopeField(Scene& scene, const Cancellation& cancellation)
{
    constexpr double half = 4;
    const double origin = scene.model->startTime;
    const System system = System(scene.model, parameterValues(scene)).delayed(origin);
    const bool isOfTime = scene.model->independent == "t";
    if (!hasUsualDuration(scene) || system.structure().hasSharpPulses || (isOfTime && system.structure().canJump()))
        return false;
    const Range times = isOfTime ? Range{origin - half / 16, origin + 2 * half} : Range{origin - half, origin + half};
    Range values{-half, half};
    for (const State& start : scene.starts)
        values = values.including(2 * start[0]);
    // A solution that stays near is held whole, and one that shoots off is cut.
    const std::vector<State> starts = scene.starts.empty() ? std::vector<State>{{0.1}} : scene.starts;
    if (const std::optional<Range> orbit = boundedExtent(system, starts, times.high - origin, cancellation)[0];
        orbit && (isOfTime || orbit->width() < 2 * values.width()))
        values = withOrbit(values, *orbit, false);
    if (!times.isDrawable() || !values.isDrawable())
        return false;
    scene.home = {values};
    scene.homeTimes = times;
    return true;
}

/// Where everything has settled long before the end, the time axis shows the part in which it moves.
void fitTimes(Scene& scene, const Cancellation& cancellation)
{
    double slowest = infinity;
    for (const Equilibrium& each :
         findEquilibria(System(scene.model, parameterValues(scene)), scene.home, cancellation).isolated)
        slowest = std::min(slowest, spectralRadius(each.eigenvalues));
    const double end = roundedToDigits(std::max(8 / slowest, showsAScheme(scene) ? 20 * scene.dt : 0), 1);
    const Range times{scene.model->startTime - 0.03 * end, scene.model->startTime + end};
    if (hasUsualDuration(scene) && end < scene.time && times.isDrawable())
        scene.homeTimes = times;
}

Box windowAboutOrbits(const System& system, const std::vector<State>& starts, double duration, Box window,
                      const Cancellation& cancellation)
{
    const std::vector<std::optional<Range>> orbits = boundedExtent(system, starts, duration, cancellation);
    for (std::size_t i = 0; i < window.size(); ++i) {
        if (const std::optional<Range>& orbit = orbits[i];
            orbit && !(window[i].contains(orbit->low) && window[i].contains(orbit->high)))
            window[i] = withOrbit(window[i], *orbit, false);
    }
    return window;
}

} // namespace

std::vector<std::optional<Range>> boundedExtent(const System& system, const std::vector<State>& starts, double duration,
                                                const Cancellation& cancellation)
{
    constexpr std::size_t mostOrbits = 32;
    std::vector<std::optional<Range>> extent(system.size());
    for (std::size_t k = 0; k < starts.size(); k += starts.size() / mostOrbits + 1) {
        const Orbit orbit = trialOrbit(system, starts[k], duration, cancellation);
        const std::vector<std::optional<Range>> ranges = boundedPart(orbit);
        // What grows gently, as a clock or an angle does, is shown for the time drawn.
        const Box half = orbitUntil(orbit, duration / 2).extent();
        const Box drawn = orbitUntil(orbit, duration).extent();
        for (std::size_t i = 0; i < extent.size(); ++i) {
            const bool isSteady = orbit.times.back() >= duration && drawn[i].width() < 20 * half[i].width();
            include(extent[i], ranges[i] ? ranges[i] : isSteady ? std::optional(drawn[i]) : std::nullopt);
        }
    }
    return extent;
}

Box fittedHome(const Scene& scene, const Cancellation& cancellation)
{
    const System system(scene.model, parameterValues(scene));
    const std::vector<std::optional<Range>> orbits =
        boundedExtent(system, scene.starts, scene.duration(), cancellation);
    std::optional<Box> extent;
    double reach = 1;
    for (const State& start : scene.starts) {
        include(extent, boxAround(start));
        reach = std::max(reach, largestMagnitude(start));
    }
    std::vector<State> equilibria = nearestEquilibria(system, reach, cancellation);
    dropRemote(equilibria, orbits);
    for (const State& point : equilibria)
        include(extent, boxAround(point));

    const Box tight = extent.value_or(Box(scene.size()));
    Box home = tight;
    for (std::size_t i = 0; i < home.size(); ++i) {
        Range& range = home[i];
        const Range orbit = orbits[i].value_or(range);
        const bool fromZero = scene.isOfPopulations && range.low >= 0;
        if (fromZero)
            range.low = 0;
        double margin = range.width() / 3;
        if (!range.isDrawable() && (!orbit.isDrawable() || equilibria.size() > 1)) {
            margin = marginOfFlatAxis(system, tight, i, equilibria.size(),
                                      equilibria.empty() ? State() : equilibria.front());
            margin = margin > tiny / tolerance::trueSolution ? margin : 2;
        }
        range = withOrbit({fromZero ? 0 : range.low - margin, range.high + margin}, orbit, scene.isOfPopulations);
    }

    const Box plausible = enlarged(home, 40);
    for (const State& start : spreadThrough(enlarged(home, 0.4), 3)) {
        const Orbit orbit = trialOrbit(system, start, 0, cancellation);
        const std::vector<std::optional<Range>> ranges = boundedPart(orbit, orbit.size() / 2);
        const Box late = orbit.extent(orbit.size() / 2);
        // An orbit that swings as widely as it began, as round a centre, is no attractor.
        const bool isAttractor =
            !contains(enlarged(late, 1.01), start) ||
            hull(enlarged(extentUntil(orbit, 30), 1.2), late) != enlarged(extentUntil(orbit, 30), 1.2);
        if (orbit.ending == StepResult::Kept && isAttractor &&
            std::ranges::all_of(ranges, [](const std::optional<Range>& each) { return each.has_value(); }) &&
            hull(plausible, late) == plausible) {
            for (std::size_t i = 0; i < home.size(); ++i)
                home[i] = withOrbit(home[i], late[i], scene.isOfPopulations);
        }
    }
    return home;
}

Box homeAboutOrbit(const Scene& scene)
{
    const std::vector<std::optional<Range>> orbit =
        boundedExtent(System(scene.model, parameterValues(scene)), {scene.starts.front()}, scene.duration());
    Box home = boxAround(scene.starts.front());
    for (std::size_t i = 0; i < home.size(); ++i) {
        const double room = std::max(std::abs(home[i].low) * (orbit[i] ? 0.5 : 3), 1.0);
        const Range range = orbit[i].value_or(home[i]);
        home[i] = range.isDrawable() ? withOrbit(home[i], range, false) : Range{range.low - room, range.high + room};
    }
    return home;
}

Computation<Box> windowAboutOrbitsFor(const Scene& scene)
{
    const bool isChosen = !scene.isHomeFitted || scene.view.window;
    return deferred(windowAboutOrbits, systemFor(scene), isChosen ? std::vector<State>() : scene.starts,
                    scene.duration(), shownWindow(scene));
}

Box fittedWindow(const Frame& frame)
{
    const Scene& scene = frame.scene;
    std::optional<Box> extent;
    for (const State& start : scene.starts)
        include(extent, boxAround(start));
    if (!extent)
        return withMargin(scene.home);

    const std::vector<std::optional<Range>> orbits =
        boundedExtent(frame.problem->system, scene.starts, scene.duration());
    for (std::size_t i = 0; i < orbits.size(); ++i)
        (*extent)[i] = withOrbit((*extent)[i], orbits[i].value_or((*extent)[i]), scene.isOfPopulations);
    // An orbit this far out is escaping, even if it has not diverged yet.
    const Box bounds = enlarged(hull(scene.home, *extent), 40);
    for (const Equilibrium& equilibrium : frame.stability.equilibria.isolated) {
        if (contains(scene.home, equilibrium.point))
            include(extent, boxAround(equilibrium.point));
    }
    for (const DrawnOrbit& drawn : *frame.orbits) {
        const Box box = drawn.orbit.extent();
        if (!isDivergence(drawn.orbit.ending) && hull(bounds, box) == bounds)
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
    scene.isHomeFitted = true;
    if (scene.size() == 1 && System(scene.model, parameterValues(scene)).dependsOnTime() &&
        fitSlopeField(scene, cancellation))
        return;
    scene.home = fittedHome(scene, cancellation);
    if (const auto polar = scene.view.isPolar ? polarVariablesOf(*scene.model) : std::nullopt) {
        Range& radius = scene.home[polar->first];
        radius = {0, std::max(-radius.low, radius.high)};
        scene.home[polar->second] = {-0.01, 2 * std::numbers::pi - 0.02};
    } else if (scene.size() == 1) {
        fitTimes(scene, cancellation);
    }
}

bool stillServes(const Box& window, const Box& fitted)
{
    return std::equal(window.begin(), window.end(), fitted.begin(), fitted.end(), [](Range old, Range wanted) {
        return old.contains(wanted.at(0.14)) && old.contains(wanted.at(0.86)) && old.width() < 5 * wanted.width();
    });
}

} // namespace phaselab
