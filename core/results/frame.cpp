#include "core/results/frame.h"

namespace phaselab {
namespace {

[[noreturn]] void refuseTooManyPoints()
{
    throw InputError("The picture would hold more than 10,000,000 points. Shorten the time, raise the step size or "
                     "remove starts.");
}

std::vector<DrawnOrbit> computeOrbits(const Scene& scene, const Problem& problem, const Cancellation& cancellation)
{
    double plannedPoints = 0;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        if (scheme.choice.shown && scheme.plan.map)
            plannedPoints += static_cast<double>(scheme.plan.steps + 1) * static_cast<double>(scene.starts.size());
    }
    if (plannedPoints > mostPointsDrawn)
        refuseTooManyPoints();

    std::vector<DrawnOrbit> orbits;
    std::size_t pointsLeft = mostPointsDrawn;
    for (std::size_t m = 0; m < problem.schemes.size(); ++m) {
        const ConfiguredScheme& scheme = problem.schemes[m];
        for (std::size_t s = 0; scheme.choice.shown && s < scene.starts.size(); ++s) {
            if (!scheme.obstacleAt(scene.starts[s]).empty())
                continue;
            Orbit orbit = recordOrbit(problem.system, scheme.plan, scene.starts[s], pointsLeft + 1, cancellation);
            if (orbit.size() > pointsLeft)
                refuseTooManyPoints();
            pointsLeft -= orbit.size();
            orbits.push_back({m, s, std::move(orbit)});
        }
    }
    return orbits;
}

std::vector<std::vector<State>> spuriousPointsIn(const Frame& frame, const Cancellation& cancellation)
{
    constexpr std::size_t guesses = 64;
    constexpr std::size_t mostOrbitsTried = 16;
    std::vector<std::vector<State>> ofScheme;
    for (const ConfiguredScheme& scheme : frame.problem->schemes) {
        // A point that a run rests on must never be missed.
        std::vector<State> ends;
        for (const DrawnOrbit& drawn : *frame.orbits) {
            if (drawn.scheme == ofScheme.size() && ends.size() < mostOrbitsTried)
                ends.push_back(toState(drawn.orbit.last()));
        }
        ofScheme.push_back(
            spuriousPointsOf(*frame.problem, scheme, shownWindow(frame.scene), ends, guesses, cancellation));
    }
    return ofScheme;
}

std::shared_ptr<const std::vector<Separatrix>> separatricesIn(const Frame& frame, const Cancellation& cancellation)
{
    const Scene& scene = frame.scene;
    return std::make_shared<const std::vector<Separatrix>>(
        findSeparatrices(frame.problem->system, System(scene.model, parameterValues(scene)).reversed(),
                         frame.stability.equilibria.isolated, hull(scene.home, shownWindow(scene)), cancellation));
}

std::shared_ptr<const std::vector<Orbit>> backwardOrbitsIn(const Frame& frame, const Cancellation& cancellation)
{
    const Scene& scene = frame.scene;
    const System backwards = System(scene.model, parameterValues(scene)).reversed();
    const Box reach = enlarged(hull(scene.home, shownWindow(scene)), 20);
    const std::size_t mostPoints = std::min<std::size_t>(20'000, mostPointsDrawn / 10 / (scene.starts.size() + 1));
    const auto stops = [&](const Orbit& orbit) { return orbit.size() >= mostPoints || !contains(reach, orbit.last()); };
    std::vector<Orbit> orbits;
    orbits.reserve(scene.starts.size());
    for (const State& start : scene.starts)
        orbits.push_back(followUntil(backwards, start, scene.duration(), stops, cancellation));
    return std::make_shared<const std::vector<Orbit>>(std::move(orbits));
}

/// `earlier` is null, or of the same system.
void addPlaneLayers(Frame& frame, const Frame* earlier, const Cancellation& cancellation)
{
    const View& view = frame.scene.view;
    const System& system = frame.problem->system;
    const Plane plane = shownPlane(frame.scene);
    if (view.isInSpace)
        return;
    if (earlier != nullptr && !earlier->scene.view.isInSpace && view.layers == earlier->scene.view.layers &&
        plane == shownPlane(earlier->scene)) {
        frame.field = earlier->field;
        frame.nullclines = earlier->nullclines;
        return;
    }
    if (view.layers.field)
        frame.field = sampleDirectionField(system, plane);
    // Against time, the nullclines of an autonomous equation are its equilibria.
    if (view.layers.nullclines && (!plane.hasTimeAxis() || system.dependsOnTime()))
        frame.nullclines = findNullclines(system, plane, cancellation);
}

} // namespace

Frame computeFrame(const Scene& scene, const Frame* earlier, const Cancellation& cancellation)
{
    const bool keepsSystem = earlier != nullptr && sameSystem(scene, earlier->scene);
    const bool keepsSchemes = keepsSystem && sameSchemes(scene, earlier->scene);
    const bool keepsProblem = keepsSchemes && sameProblem(scene, earlier->scene);
    const bool keepsOrbits = keepsProblem && scene.starts == earlier->scene.starts;
    const bool keepsWindow =
        keepsSystem && scene.home == earlier->scene.home && shownWindow(scene) == shownWindow(earlier->scene);

    Frame frame;
    frame.scene = scene;
    if (keepsProblem)
        frame.problem = earlier->problem;
    else
        frame.problem = std::make_shared<const Problem>(keepsSchemes ? withStepsOf(scene, *earlier->problem)
                                                                     : prepareProblem(scene, cancellation));
    const Problem& problem = *frame.problem;

    frame.orbits = keepsOrbits
                       ? earlier->orbits
                       : std::make_shared<const std::vector<DrawnOrbit>>(computeOrbits(scene, problem, cancellation));
    frame.stability = keepsWindow ? stabilityOf(problem, earlier->stability.equilibria)
                                  : analyseStability(problem, scene.home, shownWindow(scene), cancellation);
    frame.stepLimits = keepsSchemes && keepsWindow ? earlier->stepLimits
                                                   : findStepLimits(problem, frame.stability.equilibria, cancellation);
    const Layers& layers = scene.view.layers;
    const bool keepsLayers = keepsWindow && layers == earlier->scene.view.layers;
    frame.spurious.resize(scene.schemes.size());
    if (layers.spurious)
        frame.spurious = keepsOrbits && keepsLayers ? earlier->spurious : spuriousPointsIn(frame, cancellation);
    if (layers.separatrices)
        frame.separatrices = keepsLayers ? earlier->separatrices : separatricesIn(frame, cancellation);
    if (layers.backward)
        frame.backwardOrbits =
            keepsOrbits && keepsLayers ? earlier->backwardOrbits : backwardOrbitsIn(frame, cancellation);
    addPlaneLayers(frame, keepsSystem ? earlier : nullptr, cancellation);
    return frame;
}

std::vector<Cycle> cyclesOf(const Scene& scene, const Problem& problem, const Stability& stability, const Box& window,
                            const Cancellation& cancellation)
{
    return findCycles(problem.system, System(scene.model, parameterValues(scene)).reversed(),
                      stability.equilibria.isolated, window, scene.starts, cancellation);
}

} // namespace phaselab
