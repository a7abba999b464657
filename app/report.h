#pragma once

#include "core/geometry/cycles.h"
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
};

std::string jsonReport(const Analysis& analysis);
std::string readableReport(const Analysis& analysis);

} // namespace phaselab
