#pragma once

#include "core/geometry/cycles.h"
#include "core/geometry/manifolds.h"
#include "core/geometry/nullclines.h"
#include "core/integrate/orbit.h"
#include "core/results/problem.h"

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
    /// By scheme, those in the window.
    std::vector<std::vector<State>> spurious;
    std::optional<DirectionField> field;
    std::vector<Nullcline> nullclines;
    /// Null unless their layer is on.
    std::shared_ptr<const std::vector<Separatrix>> separatrices;
    /// From each start, held backwards.
    std::shared_ptr<const std::vector<Orbit>> backwardOrbits;
};

/// `earlier` only saves work: the result is the same without it. Throws `InputError` past a limit.
Frame computeFrame(const Scene& scene, const Frame* earlier = nullptr, const Cancellation& cancellation = {});

/// The limit cycles of a scene in a window. They are slow to find, so no frame waits for them.
std::vector<Cycle> cyclesOf(const Scene& scene, const Problem& problem, const Stability& stability, const Box& window,
                            const Cancellation& cancellation = {});

} // namespace phaselab
