#pragma once

#include "core/geometry/cycles.h"
#include "core/results/drift.h"
#include "core/results/verdict.h"

namespace phaselab {

/// All that `analyze` finds out.
struct Analysis {
    Scene scene;
    Problem problem;
    Stability stability;
    std::vector<Cycle> cycles;
    StepLimits stepLimits;
    /// By scheme.
    std::vector<std::vector<State>> spurious;
    /// For each start.
    std::vector<Fates> fates;
    Conserved conserved = {};
    /// By start, then by scheme. Empty where there is no run.
    std::vector<std::vector<Drifts>> drifts = {};
};

Analysis analyse(const Scene& scene, const std::function<void(double progress)>& report,
                 const Cancellation& cancellation = {});

} // namespace phaselab
