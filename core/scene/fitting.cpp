#include "core/scene/fitting.h"

namespace phaselab {
namespace {

constexpr std::size_t plentyOfEquilibria = 6;

void include(std::optional<Box>& extent, const Box& box)
{
    extent = hull(extent.value_or(box), box);
}

/// Looks ever further from the origin, as nothing says yet what the system's scale is.
std::vector<State> nearestEquilibria(const System& system, double reach)
{
    std::vector<State> points;
    for (const double radius : {std::max(10.0, 1.5 * reach), 1e3 * reach, 1e6 * reach}) {
        const Equilibria found = findEquilibria(system, Box(system.size(), {-radius, radius}));
        // Far more of them further out means an endless row, as a pendulum has.
        if (!points.empty() && found.isolated.size() > 20 * points.size())
            break;
        if (found.isolated.size() > points.size()) {
            points.clear();
            for (const Equilibrium& equilibrium : found.isolated)
                points.push_back(equilibrium.point);
        }
        if (points.size() >= plentyOfEquilibria || !found.curves.empty())
            break;
    }
    return points;
}

Box extentOf(const Orbit& orbit)
{
    Box extent = boxAround(orbit.state(0));
    for (std::size_t k = 1; k < orbit.size(); ++k) {
        for (std::size_t i = 0; i < extent.size(); ++i)
            extent[i] = extent[i].including(orbit.state(k)[i]);
    }
    return extent;
}

} // namespace

Box fittedHome(const Scene& scene)
{
    const System system(*scene.model, parameterValues(scene));
    std::optional<Box> extent;
    double reach = 1;
    for (const State& start : scene.starts) {
        include(extent, boxAround(start));
        reach = std::max(reach, largestMagnitude(start));
    }
    for (const State& point : nearestEquilibria(system, reach))
        include(extent, boxAround(point));

    Box home = extent.value_or(Box(scene.size()));
    const double widest = largestMagnitude(widthsOf(home));
    for (Range& range : home) {
        const bool fromZero = system.isPopulationModel() && range.low >= 0 && (range.high > 0 || widest > 0);
        if (fromZero)
            range.low = 0;
        double margin = range.isDrawable() ? range.width() / 3 : std::max(std::abs(range.low), widest / 2);
        margin = margin > 1e-90 ? margin : 2;
        range = {fromZero ? 0 : range.low - margin, range.high + margin};
    }
    return home;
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
        const Box box = extentOf(drawn.orbit);
        if (drawn.orbit.ending != StepResult::Diverged && hull(bounds, box) == bounds)
            include(extent, box);
    }

    Box window = extent.value_or(scene.home);
    for (std::size_t i = 0; i < window.size(); ++i) {
        if (!window[i].isDrawable() || window[i].width() < 1e-6 * scene.home[i].width())
            window[i] = scene.home[i].including(window[i].centre());
    }
    return withMargin(window);
}

} // namespace phaselab
