#pragma once

#include "core/geometry/cycles.h"
#include "core/geometry/manifolds.h"
#include "core/integrate/orbit.h"
#include "core/results/drift.h"
#include "core/results/problem.h"
#include "core/results/stability_regions.h"

namespace phaselab {

inline constexpr std::size_t mostPointsDrawn = 10'000'000;

struct DrawnOrbit {
    std::size_t scheme = 0;
    std::size_t start = 0;
    Orbit orbit;
};

/// All that a picture of one scene needs. Fates are not here, as they must not hold up drawing.
struct Frame {
    Scene scene;
    std::shared_ptr<const Problem> problem;
    std::shared_ptr<const std::vector<DrawnOrbit>> orbits;
    Stability stability;
    StepLimits stepLimits;
    /// The ranges of the Time tab.
    Box reach;
    /// The results of the computations that were asked for besides.
    std::vector<AnyResult> extras;
    /// Everything that went into it, for later work to draw on.
    KnownResults known;

    std::shared_ptr<const Conserved> conserved = {};
    /// One for each of `orbits`.
    std::shared_ptr<const std::vector<Drifts>> drifts = {};
    /// By scheme. Null unless the view shows them.
    std::shared_ptr<const std::vector<StabilityRegion>> regions = {};
};

/// `earlier` only saves work: the result is the same without it. Throws `InputError` past a limit.
Frame computeFrame(const Scene& scene, const std::vector<AnyComputation>& extras = {}, const Frame* earlier = nullptr,
                   const Cancellation& cancellation = {});

/// By scheme, those in the picture.
using SpuriousPoints = std::vector<std::vector<State>>;
Computation<SpuriousPoints> spuriousPointsFor(const Scene& scene);
Computation<std::vector<Separatrix>> separatricesFor(const Scene& scene);
Computation<std::vector<Cycle>> cyclesFor(const Scene& scene);
/// The true solution before each start, held backwards.
Computation<std::vector<Orbit>> backwardOrbitsFor(const Scene& scene);

} // namespace phaselab
