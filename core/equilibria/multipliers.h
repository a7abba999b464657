#pragma once

#include "core/equilibria/equilibrium.h"
#include "core/integrate/step_map.h"

namespace phaselab {

/// How a scheme behaves at one equilibrium.
struct LocalStability {
    /// The eigenvalues of the step's Jacobian, largest first. Empty where that is undefined.
    Spectrum multipliers;

    /// Whether as many multipliers lie outside the unit circle as eigenvalues lie right of the imaginary axis. Nothing
    /// at a non-hyperbolic point, or if the deciding multiplier is on the circle as far as rounding can tell.
    std::optional<bool> agrees;

    /// The modulus of the multiplier that is nearest to the wrong side of the circle, or furthest into it.
    double decidingModulus = 0;

    /// How far that multiplier is on the right side, as a logarithm; negative on the wrong side.
    double margin = 0;
};

/// "spirals out" or "spirals in" if the equilibrium is a centre that the scheme does not keep, or else null.
const char* spiralOf(const Equilibrium& equilibrium, const LocalStability& local);

LocalStability stabilityAt(StepEvaluator& evaluator, const Equilibrium& equilibrium);

} // namespace phaselab
