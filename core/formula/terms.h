#pragma once

#include "core/formula/formula.h"

namespace phaselab {

/// A product of factors that vary, and how much of it each rate has.
struct Term {
    Formula product;
    /// Wherever the variables are not negative.
    bool isNonNegative = false;
    /// Constants, one for each rate.
    Formulas shares;
};

/// Multiplies `rates` out over their sums, and collects the terms that differ only by a constant factor. Denominators,
/// powers and function arguments stay whole, and are recognised however their own terms are ordered.
std::vector<Term> termsOf(const Formulas& rates, const Formulas& variables);

/// Whether two constants differ by no more than the rounding of a long formula.
bool areEqualButForRounding(Formula a, Formula b);

} // namespace phaselab
