#pragma once

#include "core/equilibria/equilibria.h"
#include "core/integrate/step_map.h"

namespace phaselab {

struct Threshold {
    /// Q: 1/φ at the first φ where the scheme stops agreeing at a hyperbolic equilibrium, and 0 if it never does.
    /// Since φ < 1/q, every q ≥ Q is safe at every h.
    double value = 0;

    /// False if some equilibrium is not hyperbolic: no q is known to be safe there.
    bool coversAll = true;

    double automaticQ() const { return 1.25 * value; }
};

/// The equilibria that count for Q: those within ten times the home window, and for a population model only the
/// non-negative ones.
Equilibria equilibriaForThreshold(const System& system, const Box& home, const Cancellation& cancellation = {});

Threshold findThreshold(const StepMap& map, const Equilibria& equilibria, const Cancellation& cancellation = {});

/// The step size at which a scheme first stops agreeing, and where. It is 0 if even the shortest steps disagree.
struct StepLimit {
    double h = 0;
    std::size_t equilibrium = 0;
};

/// Nothing if it agrees at every step size. Null entries and non-hyperbolic equilibria are passed over.
std::optional<StepLimit> findStepLimit(const StepMap& map, double q, const std::vector<const Equilibrium*>& equilibria,
                                       const Cancellation& cancellation = {});

} // namespace phaselab
