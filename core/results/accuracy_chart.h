#pragma once

#include "core/integrate/accuracy.h"
#include "core/results/problem.h"
#include "core/text/table.h"

namespace phaselab {

/// Error against step size for the schemes of a scene, from one start.
struct AccuracyChart {
    struct Line {
        /// The position in the scene's list of schemes. Nothing for one that is added for comparison.
        std::optional<std::size_t> scheme;
        std::string schemeId;
        /// With its q, if that was set by hand.
        std::string key;
        std::string title;
        ErrorCurve curve;
    };

    State start;
    /// The errors are those from time 0 to this.
    double horizon = 0;
    std::vector<Line> lines;
};

/// Where a positive scheme is shown, RK4 and guarded Kahan are added if missing: one shows what positivity costs, and
/// the other how much of that can be won back.
AccuracyChart measureAccuracy(const Problem& problem, const State& start, double duration,
                              const Cancellation& cancellation = {});

/// A heading, and a row for each run, whose order is the slope from the row before.
Table tableOf(const AccuracyChart& chart, const std::function<std::string(double)>& written);

} // namespace phaselab
