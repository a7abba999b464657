#pragma once

#include "core/formula/formula.h"

namespace phaselab {

/// `formula` divided by `variable`, if that is a factor of each of its terms.
std::optional<Formula> cancelFactor(Formula formula, Formula variable);

/// The top of `formula` when it is written as one fraction. It vanishes wherever the formula does, and lacks its poles.
Formula numeratorOf(Formula formula);

/// Distinct formulas whose zeros together are those of `formula`, where it is defined: x² (1 − y) gives x and 1 − y.
/// `variables` are also taken out of sums.
Formulas vanishingFactors(Formula formula, const Formulas& variables);

} // namespace phaselab
