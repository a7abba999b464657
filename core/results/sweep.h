#pragma once

#include "core/continuation/bifurcations.h"
#include "core/results/problem.h"

namespace phaselab {

/// How the equilibria and the long run change with one parameter or with the step size.
struct Sweep {

    /// What a run covers once it has had time to settle.
    struct LongRun {
        double value = 0;
        /// Empty if the run blows up or breaks down.
        Box extent;
    };

    /// The true system, or one scheme.
    struct Diagram {
        /// The position on the scene's list. Nothing for the true system.
        std::optional<std::size_t> scheme;
        std::vector<Arc> arcs;
        /// By rising value.
        std::vector<Bifurcation> bifurcations;
        /// Empty without a start, and until they are computed.
        std::vector<LongRun> longRuns;
    };

    /// Empty for the step size.
    std::string parameter;
    Range range;
    std::optional<State> start;
    /// The true system comes first.
    std::vector<Diagram> diagrams;

    bool isLogarithmic() const { return parameter.empty(); }
};

/// The range that the scene's sweep covers.
Range sweepRangeOf(const Scene& scene);
/// Sets the swept parameter or the step size. Throws `InputError`.
void setSweptValue(Scene& scene, double value);

/// It reports the branches before it computes the long runs from `start`.
Computation<Sweep> sweepFor(const Scene& scene, const std::optional<State>& start);

} // namespace phaselab
