#include "core/results/frame.h"

#include "core/results/fitting.h"

namespace phaselab {
namespace {

[[noreturn]] void refuseTooManyPoints()
{
    throw InputError("The picture would hold more than 10,000,000 points. Shorten the time, raise the step size or "
                     "remove starts.");
}

std::vector<DrawnOrbit> computeOrbits(const Problem& problem, const std::vector<State>& starts,
                                      const Cancellation& cancellation)
{
    double plannedPoints = 0;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        if (scheme.choice.shown && scheme.map)
            plannedPoints += static_cast<double>(scheme.plan.steps + 1) * static_cast<double>(starts.size());
    }
    if (plannedPoints > mostPointsDrawn)
        refuseTooManyPoints();

    std::vector<DrawnOrbit> orbits;
    std::size_t pointsLeft = mostPointsDrawn;
    for (std::size_t m = 0; m < problem.schemes.size(); ++m) {
        const ConfiguredScheme& scheme = problem.schemes[m];
        for (std::size_t s = 0; scheme.choice.shown && s < starts.size(); ++s) {
            if (!scheme.obstacleAt(starts[s]).empty())
                continue;
            Orbit orbit = recordOrbit(scheme.plan, starts[s], pointsLeft + 1, cancellation);
            if (orbit.size() > pointsLeft)
                refuseTooManyPoints();
            pointsLeft -= orbit.size();
            orbits.push_back({m, s, std::move(orbit)});
        }
    }
    return orbits;
}

Computation<std::vector<DrawnOrbit>> orbitsFor(const Scene& scene)
{
    return deferred(computeOrbits, problemFor(scene), scene.starts);
}

SpuriousPoints spuriousPointsIn(const Problem& problem, const std::vector<DrawnOrbit>& orbits, const Box& window,
                                const Cancellation& cancellation)
{
    constexpr std::size_t mostOrbitsTried = 16;
    SpuriousPoints ofScheme;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        // A point that a run rests on must never be missed.
        std::vector<State> ends;
        for (const DrawnOrbit& drawn : orbits) {
            if (drawn.scheme == ofScheme.size() && ends.size() < mostOrbitsTried)
                ends.push_back(toState(drawn.orbit.last()));
        }
        ofScheme.push_back(spuriousPointsOf(scheme, window, ends, quickEffort, cancellation));
    }
    return ofScheme;
}

std::vector<Cycle> withPickedCycle(std::vector<Cycle> cycles, const std::shared_ptr<const PickedCycle>& picked)
{
    const Box extent = picked->cycle.orbit.extent();
    const auto isNear = [](const Range& a, const Range& b) {
        return std::abs(a.low - b.low) + std::abs(a.high - b.high) <= 0.01 * b.width();
    };
    std::erase_if(cycles, [&](const Cycle& each) {
        return each.isStable == picked->cycle.isStable && std::ranges::equal(each.orbit.extent(), extent, isNear);
    });
    cycles.insert(cycles.begin(), picked->cycle);
    return cycles;
}

std::vector<Orbit> followBackwards(const System& system, const std::vector<State>& starts, double time,
                                   const Box& reach, const Cancellation& cancellation)
{
    const System backwards = system.reversed();
    const std::size_t mostPoints = std::min<std::size_t>(20'000, mostPointsDrawn / 10 / (starts.size() + 1));
    const auto stops = [&](const Orbit& orbit) { return orbit.size() >= mostPoints || !contains(reach, orbit.last()); };
    std::vector<Orbit> orbits;
    orbits.reserve(starts.size());
    for (const State& start : starts)
        orbits.push_back(followUntil(backwards, start, time, stops, cancellation));
    return orbits;
}

} // namespace

Frame computeFrame(const Scene& scene, const std::vector<AnyComputation>& extras, const Frame* earlier,
                   const Cancellation& cancellation)
{
    Evaluation get(cancellation, earlier != nullptr ? earlier->known : KnownResults());
    Frame frame{scene,
                get(problemFor(scene)),
                get(orbitsFor(scene)),
                *get(stabilityFor(scene)),
                *get(deferred(findStepLimits, schemesFor(scene), equilibriaFor(scene))),
                scene.view.tab == Tab::Time ? *get(windowAboutOrbitsFor(scene)) : shownWindow(scene),
                {},
                {}};
    for (const AnyComputation& extra : extras)
        frame.extras.push_back(get(extra));
    frame.known = get.results();
    return frame;
}

Computation<SpuriousPoints> spuriousPointsFor(const Scene& scene)
{
    return deferred(spuriousPointsIn, problemFor(scene), orbitsFor(scene), shownWindow(scene));
}

Computation<std::vector<Separatrix>> separatricesFor(const Scene& scene)
{
    return deferred(findSeparatrices, systemFor(scene), equilibriaFor(scene), searchedWindow(scene));
}

Computation<std::vector<Cycle>> cyclesFor(const Scene& scene)
{
    const Computation<std::vector<Cycle>> found =
        deferred(findCycles, systemFor(scene), equilibriaFor(scene), searchedWindow(scene), scene.starts);
    const std::shared_ptr<const PickedCycle>& picked = scene.view.pickedCycle;
    return picked && picked->model == scene.model && picked->parameters == parameterValues(scene)
               ? deferred(withPickedCycle, found, picked)
               : found;
}

Computation<std::vector<Orbit>> backwardOrbitsFor(const Scene& scene)
{
    return deferred(followBackwards, systemFor(scene), scene.starts, scene.duration(),
                    enlarged(searchedWindow(scene), 20));
}

} // namespace phaselab
