#include "core/scene/frame.h"

namespace phaselab {
namespace {

[[noreturn]] void refuseTooManyPoints()
{
    throw InputError("The picture would hold more than 10,000,000 points. Shorten the time, raise the step size or "
                     "remove starts.");
}

std::vector<DrawnOrbit> computeOrbits(const Scene& scene, const Study& study, const Cancellation& cancellation)
{
    double plannedPoints = 0;
    for (const Method& method : study.methods) {
        if (method.choice.shown && method.plan.map)
            plannedPoints += static_cast<double>(method.plan.steps + 1) * static_cast<double>(scene.starts.size());
    }
    if (plannedPoints > mostPointsDrawn)
        refuseTooManyPoints();

    std::vector<DrawnOrbit> orbits;
    std::size_t pointsLeft = mostPointsDrawn;
    for (std::size_t m = 0; m < study.methods.size(); ++m) {
        const Method& method = study.methods[m];
        for (std::size_t s = 0; method.choice.shown && s < scene.starts.size(); ++s) {
            if (!method.obstacleAt(scene.starts[s]).empty())
                continue;
            Orbit orbit = recordOrbit(study.system, method.plan, scene.starts[s], pointsLeft + 1, cancellation);
            if (orbit.size() > pointsLeft)
                refuseTooManyPoints();
            pointsLeft -= orbit.size();
            orbits.push_back({m, s, std::move(orbit)});
        }
    }
    return orbits;
}

} // namespace

Frame computeFrame(const Scene& scene, const Frame* earlier, const Cancellation& cancellation)
{
    const bool keepsStudy = earlier != nullptr && sameStudy(scene, earlier->scene);
    Frame frame;
    frame.scene = scene;
    frame.study = keepsStudy ? earlier->study : std::make_shared<const Study>(prepareStudy(scene, cancellation));
    if (keepsStudy && scene.starts == earlier->scene.starts)
        frame.orbits = earlier->orbits;
    else
        frame.orbits =
            std::make_shared<const std::vector<DrawnOrbit>>(computeOrbits(scene, *frame.study, cancellation));

    if (keepsStudy && shownWindow(scene) == shownWindow(earlier->scene))
        frame.stability = earlier->stability;
    else
        frame.stability = analyseStability(*frame.study, scene.home, shownWindow(scene), cancellation);

    const System& system = frame.study->system;
    const Plane plane = shownPlane(scene);
    if (scene.view.layers.field)
        frame.field = sampleDirectionField(system, plane);
    // Against time, the nullclines of an autonomous equation are its equilibria.
    if (scene.view.layers.nullclines && (!plane.hasTimeAxis() || system.dependsOnTime()))
        frame.nullclines = findNullclines(system, plane, cancellation);
    return frame;
}

} // namespace phaselab
