#include "core/results/frame.h"

#include "core/numeric/parallel.h"
#include "core/results/fitting.h"

#include <atomic>

namespace phaselab {
namespace {

[[noreturn]] void refuseTooManyPoints()
{
    throw InputError("The picture would hold more than 10,000,000 points. Shorten the time, raise the step size or "
                     "remove starts.");
}

Orbit followBackwards(const System& system, const State& start, double time, const Box& reach, std::size_t startCount,
                      const Cancellation& cancellation)
{
    const std::size_t mostPoints = std::min<std::size_t>(20'000, mostPointsDrawn / 10 / (startCount + 1));
    const auto stops = [&](const Orbit& orbit) { return orbit.size() >= mostPoints || !contains(reach, orbit.last()); };
    return followUntil(system, start, time, stops, cancellation);
}

/// In a slope field, the solution through a point is drawn both ways.
void addPast(Orbit& orbit, const Problem& problem, double time, std::size_t startCount,
             const Cancellation& cancellation)
{
    if (orbit.dimension > 1 || !orbit.isSmooth() || (problem.origin == 0 && problem.system.model().independent == "t"))
        return;
    const Orbit past = followBackwards(problem.system.reversed(), toState(orbit.state(0)), time,
                                       enlarged(problem.home, 1000), startCount, cancellation);
    for (const auto& [whole, part, sign] : {std::tuple(&orbit.times, &past.times, -1.0),
                                            {&orbit.values, &past.values, 1.0},
                                            {&orbit.rates, &past.rates, -1.0}}) {
        const State numbers = moved(State(part->size()), sign, *part);
        whole->insert(whole->begin(), numbers.rbegin(), numbers.rend() - (numbers.empty() ? 0 : 1));
    }
}

std::vector<DrawnOrbit> computeOrbits(const Problem& problem, const std::vector<State>& starts, const State& startTimes,
                                      const Cancellation& cancellation)
{
    double plannedPoints = 0;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        if (scheme.choice.shown && scheme.map)
            plannedPoints += static_cast<double>(scheme.plan.steps + 1) * static_cast<double>(starts.size());
    }
    if (plannedPoints > mostPointsDrawn)
        refuseTooManyPoints();

    std::map<double, Problem> byTime;
    for (const double time : startTimes) {
        cancellation.check();
        if (!byTime.contains(time))
            byTime.emplace(time, startingAt(problem, time));
    }
    std::vector<DrawnOrbit> orbits;
    for (std::size_t m = 0; m < problem.schemes.size(); ++m) {
        const ConfiguredScheme& scheme = problem.schemes[m];
        for (std::size_t s = 0; scheme.choice.shown && s < starts.size(); ++s) {
            if (scheme.obstacleAt(starts[s]).empty())
                orbits.push_back({m, s, {}});
        }
    }
    std::atomic<std::size_t> points = 0;
    forEachInParallel(orbits.size(), [&](std::size_t i) {
        auto& [m, s, orbit] = orbits[i];
        const Problem& timed = byTime.at(startTimes[s]);
        const RunPlan& plan = timed.schemes[m].plan;
        orbit =
            recordOrbit(plan, starts[s], mostPointsDrawn + 1 - std::min(points.load(), mostPointsDrawn), cancellation);
        orbit.origin = timed.origin;
        addPast(orbit, timed, plan.timeAt(plan.steps), starts.size(), cancellation);
        points += orbit.size();
        if (points > mostPointsDrawn)
            refuseTooManyPoints();
    });
    return orbits;
}

Computation<std::vector<DrawnOrbit>> orbitsFor(const Scene& scene)
{
    return deferred(computeOrbits, problemFor(scene), scene.starts, startTimesOf(scene));
}

std::vector<Drifts> driftsAlong(const Conserved& conserved, const std::vector<DrawnOrbit>& orbits,
                                const Cancellation& cancellation)
{
    std::vector<Drifts> all;
    for (const DrawnOrbit& drawn : orbits) {
        cancellation.check();
        const Orbit& orbit = drawn.orbit;
        DriftMeter meter(conserved);
        for (std::size_t k = 0; k < orbit.size() && !conserved.quantities.empty(); ++k) {
            if (orbit.times[k] >= 0)
                meter.add(orbit.state(k), orbit.origin + orbit.times[k]);
        }
        all.push_back(meter.drifts());
    }
    return all;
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

std::vector<Orbit> backwardOrbits(const System& system, const std::vector<State>& starts, const State& startTimes,
                                  double time, const Box& reach, const Cancellation& cancellation)
{
    const System backwards = system.reversed();
    std::vector<Orbit> orbits;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        orbits.push_back(
            followBackwards(backwards.delayed(-startTimes[i]), starts[i], time, reach, starts.size(), cancellation));
        orbits.back().origin = -startTimes[i];
    }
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
    frame.conserved = get(conservedFor(scene));
    frame.drifts = get(deferred(driftsAlong, conservedFor(scene), orbitsFor(scene)));
    if (scene.view.showsRegions)
        frame.regions = get(stabilityRegionsFor(scene));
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
    return deferred(backwardOrbits, systemFor(scene), scene.starts, startTimesOf(scene), scene.duration(),
                    enlarged(searchedWindow(scene), 20));
}

} // namespace phaselab
