#pragma once

#include "core/continuation/branches.h"
#include "core/results/long_runs.h"

namespace phaselab {

/// The bifurcation diagrams of one parameter or of the step size.
struct Sweep {
    /// The true system's, or one scheme's.
    struct Panel : Diagram {
        /// The position on the scene's list. Nothing for the true system.
        std::optional<std::size_t> scheme;
        /// Empty without a start, and until they are computed.
        std::vector<LongRun> longRuns;
    };

    SweptScene swept;
    std::optional<State> start;
    /// The true system comes first.
    std::vector<Panel> diagrams;

    const SweptAxis& axis() const { return swept.family.axes[0]; }
};

/// The one that is chosen, or else h, or a parameter if no scheme is shown.
SweptValue sweptValueOf(const Scene& scene);

/// It reports the equilibria first, and then each thing that it adds. The long runs from `start` come last.
Computation<Sweep> sweepFor(const Scene& scene, const std::optional<State>& start);

/// The branches of equilibria alone, as the true system or a scheme treats them.
Diagram diagramOf(const SweptScene& scene, const EquilibriumPaths& found, std::optional<std::size_t> scheme,
                  const Cancellation& cancellation);

} // namespace phaselab
