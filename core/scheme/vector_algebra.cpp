#include "core/scheme/vector_algebra.h"

namespace phaselab {
namespace {

Vector componentwise(Op op, const Vector& a, const Vector& b)
{
    Vector result;
    for (std::size_t i = 0; i < a.size(); ++i)
        result.push_back(apply(op, a[i], b[i]));
    return result;
}

/// The pivot's share of its row. A row with one entry always wins, so a population that is exactly 0 is never mixed
/// with the others and picks up no rounding error.
Formula pivotQuality(const Vector& row, std::size_t column)
{
    Formula total = abs(row[column]);
    for (std::size_t j = column + 1; j + 1 < row.size(); ++j)
        total = total + abs(row[j]);
    return abs(row[column]) / total;
}

void bringBestPivotUp(Rows& rows, std::size_t column)
{
    Vector& top = rows[column];
    for (std::size_t i = column + 1; i < rows.size(); ++i) {
        const Formula swap = isLess(pivotQuality(top, column), pivotQuality(rows[i], column));
        for (std::size_t j = column; j < top.size(); ++j) {
            const Formula lower = rows[i][j];
            rows[i][j] = select(swap, top[j], lower);
            top[j] = select(swap, lower, top[j]);
        }
    }
}

} // namespace

Vector operator+(const Vector& a, const Vector& b)
{
    return componentwise(Op::Add, a, b);
}

Vector operator-(const Vector& a, const Vector& b)
{
    return componentwise(Op::Subtract, a, b);
}

Vector operator*(const Vector& a, const Vector& b)
{
    return componentwise(Op::Multiply, a, b);
}

Vector operator/(const Vector& a, const Vector& b)
{
    return componentwise(Op::Divide, a, b);
}

Vector operator*(Formula factor, const Vector& v)
{
    return Vector(v.size(), factor) * v;
}

Vector operator*(double factor, const Vector& v)
{
    return v.front().graph().constant(factor) * v;
}

Vector operator+(double term, const Vector& v)
{
    return Vector(v.size(), v.front().graph().constant(term)) + v;
}

Vector operator/(const Vector& v, double divisor)
{
    return v / Vector(v.size(), v.front().graph().constant(divisor));
}

Rows identityMinus(Formula factor, const Rows& matrix)
{
    Rows result;
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        result.push_back(-factor * matrix[i]);
        result[i][i] = 1 + result[i][i];
    }
    return result;
}

Vector solve(Rows matrix, const Vector& target)
{
    const std::size_t n = target.size();
    for (std::size_t i = 0; i < n; ++i)
        matrix[i].push_back(target[i]);
    for (std::size_t column = 0; column < n; ++column) {
        bringBestPivotUp(matrix, column);
        for (std::size_t i = column + 1; i < n; ++i)
            matrix[i] = matrix[i] - matrix[i][column] / matrix[column][column] * matrix[column];
    }
    Vector solution(n);
    for (std::size_t i = n; i-- > 0;) {
        Formula rest = matrix[i][n];
        for (std::size_t j = i + 1; j < n; ++j)
            rest = rest - matrix[i][j] * solution[j];
        solution[i] = rest / matrix[i][i];
    }
    return solution;
}

} // namespace phaselab
