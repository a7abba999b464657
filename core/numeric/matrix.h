#pragma once

#include "core/numeric/state.h"

#include <complex>
#include <optional>

namespace phaselab {

using Complex = std::complex<double>;
using Spectrum = std::vector<Complex>;

/// A square matrix. The algorithms are Eigen's, kept out of this header because it is slow to compile.
class Matrix {
public:
    Matrix() = default;
    explicit Matrix(std::size_t size) : m_size(size), m_entries(size * size) {}
    Matrix(std::size_t size, StateView rowMajor) : m_size(size), m_entries(toState(rowMajor)) {}

    std::size_t size() const { return m_size; }
    double& operator()(std::size_t row, std::size_t column) { return m_entries[row * m_size + column]; }
    double operator()(std::size_t row, std::size_t column) const { return m_entries[row * m_size + column]; }
    /// This minus `value` times the identity.
    Matrix shifted(double value) const;
    /// The rows and columns with these numbers.
    Matrix restrictedTo(const std::vector<std::size_t>& indices) const;
    StateView entries() const { return m_entries; }
    bool isFinite() const { return allFinite(m_entries); }

private:
    std::size_t m_size = 0;
    std::vector<double> m_entries;
};

Matrix operator*(const Matrix& a, const Matrix& b);
bool hasPositiveDeterminant(const Matrix& matrix);
double spectralRadius(const Spectrum& spectrum);

// Each of these gives nothing if its input, a step on the way or its result is not finite.

/// By falling real part, then falling imaginary part.
[[nodiscard]] std::optional<Spectrum> eigenvalues(const Matrix& matrix);

[[nodiscard]] std::optional<Matrix> inverse(const Matrix& matrix);

/// The x that brings `matrix` x closest to `target`; of several, the shortest when measured in `scale`.
[[nodiscard]] std::optional<State> solveMinimumNorm(const Matrix& matrix, StateView target, StateView scale);

/// The directions that `matrix` sends to nearly zero, flattest first, each of length 1 when measured in `scale`.
/// The flattest is always among them.
[[nodiscard]] std::optional<std::vector<State>> nullSpace(const Matrix& matrix, StateView scale);

} // namespace phaselab
