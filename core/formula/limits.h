#pragma once

#include "core/formula/program.h"

namespace phaselab {

/// Runs a program on symbolic inputs, and gives each quotient that is 0/0 somewhere a form that takes its limit there.
/// That form keeps its digits near the point, and so do its derivatives. v/abs(v) becomes sign(v).
Formulas withLimits(const Program& program, const Formulas& inputs);

} // namespace phaselab
