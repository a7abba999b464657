// Any text is either refused with an InputError or gives every result. What is slow is cancelled, and must then stop.

#include "core/geometry/nullclines.h"
#include "core/results/accuracy_chart.h"
#include "core/results/analysis.h"
#include "core/results/basins.h"
#include "core/results/fitting.h"
#include "core/results/parameter_plane.h"
#include "core/results/step_table.h"
#include "core/results/sweep.h"
#include "core/scheme/registry.h"
#include "tests/support/deadline.h"

using namespace phaselab;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    constexpr std::chrono::milliseconds patience(30);
    try {
        Scene scene = sceneFromEquations({reinterpret_cast<const char*>(data), size}, {}, 0.5);
        scene.schemes.push_back({allSchemes()[size % allSchemes().size()].id});
        scene.starts.resize(1, State(scene.size(), 0.3));
        scene.view.sweep.parameter = scene.parameters.empty() ? "" : scene.parameters.front().name;
        if (!test::within(5 * patience, [&](const Cancellation& stop) { ensureHome(scene, stop); }))
            return 0;
        const State& start = scene.starts.front();
        const std::vector<AnyComputation> all{deferred(sampleDirectionField, systemFor(scene), shownPlane(scene)),
                                              deferred(findNullclines, systemFor(scene), shownPlane(scene)),
                                              spuriousPointsFor(scene),
                                              separatricesFor(scene),
                                              backwardOrbitsFor(scene),
                                              cyclesFor(scene),
                                              basinsFor(scene),
                                              stepTableFor(scene, start),
                                              sweepFor(scene, start),
                                              parameterPlaneFor(scene),
                                              deferred(measureAccuracy, schemesFor(scene), start, scene.duration())};
        for (const AnyComputation& computation : all)
            test::within(patience, [&](const Cancellation& stop) { Evaluation{stop}(computation); });
        test::within(patience, [&](const Cancellation& stop) {
            analyse(
                scene, [](double) {}, stop);
        });
    } catch (const InputError&) {
    }
    return 0;
}
