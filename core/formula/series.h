#pragma once

#include "core/formula/derivative.h"
#include "core/numeric/matrix.h"

#include <array>

namespace phaselab {

/// A power series in z and its conjugate, up to a total degree. A program run on series gives the Taylor terms of its
/// outputs along a curve or a surface. The constant term is real.
class Series {
public:
    Series() = default;
    explicit Series(double constant, std::size_t highestDegree = highestTaylorOrder) : degree(highestDegree)
    {
        m_terms[0] = constant;
    }

    /// The coefficient of zⁱ z̄ʲ.
    Complex& operator()(std::size_t i, std::size_t j) { return m_terms[(i + j) * (i + j + 1) / 2 + j]; }
    Complex operator()(std::size_t i, std::size_t j) const { return m_terms[(i + j) * (i + j + 1) / 2 + j]; }
    double constant() const { return m_terms[0].real(); }
    bool isConstant() const;

    /// a + factor · b
    friend Series sum(Series a, double factor, const Series& b);

    /// Terms above it mean nothing.
    std::size_t degree = highestTaylorOrder;

private:
    std::array<Complex, (highestTaylorOrder + 1) * (highestTaylorOrder + 2) / 2> m_terms{};
};

/// A switch keeps the branch that its constant term is on.
Series compute(Op op, const Series& a, const Series& b, const Series& c);

} // namespace phaselab
