#pragma once

#include "core/formula/formula.h"

// Arithmetic on symbolic vectors, component by component, so that a scheme reads like its formula.
namespace phaselab {

using Vector = Formulas;

/// A symbolic square matrix, as its rows.
using Rows = std::vector<Vector>;

Vector operator+(const Vector& a, const Vector& b);
Vector operator-(const Vector& a, const Vector& b);
Vector operator*(const Vector& a, const Vector& b);
Vector operator/(const Vector& a, const Vector& b);
Vector operator*(Formula factor, const Vector& v);
Vector operator*(double factor, const Vector& v);
Vector operator+(double term, const Vector& v);
Vector operator/(const Vector& v, double divisor);

/// I − factor · matrix
Rows identityMinus(Formula factor, const Rows& matrix);

/// matrix⁻¹ target. Pivots are chosen when the formula is evaluated.
Vector solve(Rows matrix, const Vector& target);

} // namespace phaselab
