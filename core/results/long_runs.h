#pragma once

#include "core/results/swept_scene.h"

namespace phaselab {

/// What a run does once it has had time to settle, at one value of a sweep.
struct LongRun {
    double value = 0;
    /// By variable: the values of a scheme's steps, or those at which the true solution turns or rests. Empty if the
    /// run blows up or breaks down.
    std::vector<State> dots;
};

/// An orbit diagram, by rising value, for the scheme at this position on the list or else the true solution.
std::vector<LongRun> longRunsOf(const SweptScene& scene, std::optional<std::size_t> scheme, const State& start,
                                const RunLength& length, const Cancellation& cancellation);

} // namespace phaselab
