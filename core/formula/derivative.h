#pragma once

#include "core/formula/formula.h"

namespace phaselab {

/// ∂formulas[i]/∂inputs[j], row by row. At a kink it is the slope of one side or their mean, and at a jump it is 0.
Formulas jacobianOf(const Formulas& formulas, const Formulas& inputs);

/// `formulas`, followed by their Jacobian.
Formulas withJacobian(const Formulas& formulas, const Formulas& inputs);

Formula derivativeOf(Formula formula, Formula input);

} // namespace phaselab
