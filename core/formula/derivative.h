#pragma once

#include "core/formula/program.h"

namespace phaselab {

/// ∂formulas[i]/∂inputs[j], row by row. At a kink it is the slope of one side or their mean, and at a jump it is 0.
Formulas jacobianOf(const Formulas& formulas, const Formulas& inputs);

/// `formulas`, followed by their Jacobian.
Formulas withJacobian(const Formulas& formulas, const Formulas& inputs);

Formula derivativeOf(Formula formula, Formula input);

inline constexpr std::size_t highestTaylorOrder = 9;

/// The Taylor coefficients of a smooth operation in its first operand, from order 0. Its inputs are the two operands.
const Program& taylorCoefficientsOf(Op op);

} // namespace phaselab
