#include "core/numeric/matrix.h"

#include <Eigen/Dense>

#include <numeric>
#include <utility>

namespace phaselab {
namespace {

using Dense = Eigen::MatrixXd;
using Column = Eigen::VectorXd;

// Each is relative to the largest entry of a row.
constexpr double smallestPivot = 1e-13;         // Below it, elimination would magnify rounding into the answer.
constexpr double smallestSingularValue = 1e-12; // Below it, a direction is rounding and gets no share of the step.
constexpr double flatSingularValue = 1e-7;      // The slope that is left at a point found to half of the digits.
constexpr double smallestRow = 1e-4;            // Of the largest row: mere rounding beside the others must stay small.

Dense toDense(const Matrix& matrix)
{
    const auto size = static_cast<Eigen::Index>(matrix.size());
    return Eigen::Map<const Dense>(matrix.entries().data(), size, size).transpose();
}

Column toColumn(StateView values)
{
    return Eigen::Map<const Column>(values.data(), static_cast<Eigen::Index>(values.size()));
}

/// Each row's largest entry. Dividing by it keeps an equation's units from deciding a rank.
Column rowSizes(const Dense& matrix)
{
    const Column largest = matrix.cwiseAbs().rowwise().maxCoeff();
    return (largest.array() > 0).select(largest, 1.0);
}

Dense withRowsDivided(const Dense& matrix, const Column& sizes)
{
    return matrix.array().colwise() / sizes.array();
}

/// Moves to `found` the eigenvalues that stand alone in their row or column, where they are exact.
Dense withoutLoneEigenvalues(const Matrix& matrix, Spectrum& found)
{
    std::vector<std::size_t> left(matrix.size());
    std::iota(left.begin(), left.end(), 0);
    const auto standsAlone = [&](std::size_t i) {
        return std::ranges::all_of(left, [&](std::size_t j) { return i == j || matrix(i, j) == 0; }) ||
               std::ranges::all_of(left, [&](std::size_t j) { return i == j || matrix(j, i) == 0; });
    };
    for (;;) {
        const auto lone = std::ranges::find_if(left, standsAlone);
        if (lone == left.end())
            break;
        found.emplace_back(matrix(*lone, *lone));
        left.erase(lone);
    }
    return toDense(matrix.restrictedTo(left));
}

/// Evens out rows and columns by powers of two. Eigen's solver does not, and variables in very different units would
/// cost it the small eigenvalues.
Dense balanced(Dense matrix)
{
    for (int sweep = 0; sweep < 3; ++sweep) {
        for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
            const double diagonal = std::exchange(matrix(i, i), 0.0);
            const double row = matrix.row(i).cwiseAbs().maxCoeff();
            const double column = matrix.col(i).cwiseAbs().maxCoeff();
            if (row > 0 && column > 0) {
                const double factor = std::ldexp(1.0, (std::ilogb(row) - std::ilogb(column)) / 2);
                matrix.row(i) /= factor;
                matrix.col(i) *= factor;
            }
            matrix(i, i) = diagonal;
        }
    }
    return matrix;
}

} // namespace

Matrix Matrix::restrictedTo(const std::vector<std::size_t>& indices) const
{
    Matrix part(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
        for (std::size_t j = 0; j < indices.size(); ++j)
            part(i, j) = (*this)(indices[i], indices[j]);
    }
    return part;
}

Matrix Matrix::shifted(double value) const
{
    Matrix result = *this;
    for (std::size_t i = 0; i < m_size; ++i)
        result(i, i) -= value;
    return result;
}

std::optional<Spectrum> eigenvalues(const Matrix& matrix)
{
    if (!matrix.isFinite())
        return std::nullopt;
    Spectrum spectrum;
    const Dense rest = balanced(withoutLoneEigenvalues(matrix, spectrum));
    if (!rest.allFinite())
        return std::nullopt;
    if (rest.rows() > 0) {
        const Eigen::EigenSolver<Dense> solver(rest, false);
        if (solver.info() != Eigen::Success || !solver.eigenvalues().allFinite())
            return std::nullopt;
        spectrum.insert(spectrum.end(), solver.eigenvalues().begin(), solver.eigenvalues().end());
    }
    std::ranges::sort(
        spectrum, [](Complex a, Complex b) { return std::pair(a.real(), a.imag()) > std::pair(b.real(), b.imag()); });
    return spectrum;
}

Matrix operator*(const Matrix& a, const Matrix& b)
{
    Matrix product(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < a.size(); ++j) {
            for (std::size_t k = 0; k < a.size(); ++k)
                product(i, j) += a(i, k) * b(k, j);
        }
    }
    return product;
}

bool hasPositiveDeterminant(const Matrix& matrix)
{
    const Dense dense = toDense(matrix);
    return withRowsDivided(dense, rowSizes(dense)).partialPivLu().determinant() > 0;
}

double spectralRadius(const Spectrum& spectrum)
{
    double radius = 0;
    for (const Complex value : spectrum)
        radius = std::max(radius, std::abs(value));
    return radius;
}

std::optional<Matrix> inverse(const Matrix& matrix)
{
    if (!matrix.isFinite())
        return std::nullopt;
    const Dense transposed = toDense(matrix).partialPivLu().inverse().transpose();
    if (!transposed.allFinite())
        return std::nullopt;
    return Matrix(matrix.size(), {transposed.data(), matrix.entries().size()});
}

std::optional<State> solveMinimumNorm(const Matrix& matrix, StateView target, StateView scale)
{
    const Dense scaled = toDense(matrix) * toColumn(scale).asDiagonal();
    const Column sizes = rowSizes(scaled);
    const Dense even = withRowsDivided(scaled, sizes);
    const Column evenTarget = toColumn(target).cwiseQuotient(sizes);
    if (!even.allFinite() || !evenTarget.allFinite())
        return std::nullopt;

    const Eigen::FullPivLU<Dense> elimination(even);
    Column solution;
    if (elimination.matrixLU().diagonal().cwiseAbs().minCoeff() > smallestPivot) {
        solution = elimination.solve(evenTarget);
    } else {
        Eigen::CompleteOrthogonalDecomposition<Dense> decomposition;
        solution = decomposition.setThreshold(smallestSingularValue).compute(even).solve(evenTarget);
    }
    solution.array() *= toColumn(scale).array();
    return solution.allFinite() ? std::optional(State(solution.begin(), solution.end())) : std::nullopt;
}

std::optional<std::vector<State>> nullSpace(const Matrix& matrix, StateView scale)
{

    const Dense scaled = toDense(matrix) * toColumn(scale).asDiagonal();
    const Column sizes = rowSizes(scaled).cwiseMax(smallestRow * scaled.cwiseAbs().maxCoeff());
    const Dense even = withRowsDivided(scaled, sizes);
    if (!even.allFinite())
        return std::nullopt;
    const Eigen::JacobiSVD<Dense> decomposition(even, Eigen::ComputeFullU | Eigen::ComputeFullV);
    std::vector<State> directions;
    for (Eigen::Index i = scaled.rows() - 1; i >= 0; --i) {
        if (!directions.empty() && decomposition.singularValues()(i) > flatSingularValue)
            break;
        const Column direction = decomposition.matrixV().col(i).cwiseProduct(toColumn(scale));
        directions.emplace_back(direction.begin(), direction.end());
    }
    return directions;
}

} // namespace phaselab
