#pragma once

#include "core/formula/program.h"

namespace phaselab {

/// Rates written as fᵢ = gainᵢ − xᵢ lossᵢ, with both parts non-negative at non-negative states.
struct GainLoss {
    Formulas gain;
    Formulas loss;
};

/// Splits `rates`, which must be as typed, as if their products were multiplied out over sums: positive terms are the
/// gain and negative ones the loss. Denominators, powers and function arguments stay whole.
///
/// `inputs` begins with the variables. Those that are not constants count as non-negative.
GainLoss splitGainLoss(const Program& rates, const Formulas& inputs);

} // namespace phaselab
