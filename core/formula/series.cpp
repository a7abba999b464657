#include "core/formula/series.h"

#include "core/numeric/box.h"

#include <algorithm>

namespace phaselab {

namespace {

Series product(const Series& a, const Series& b)
{
    Series result(0, std::min(a.degree, b.degree));
    for (std::size_t i = 0; i <= result.degree; ++i) {
        for (std::size_t j = 0; i + j <= result.degree; ++j) {
            for (std::size_t k = 0; a(i, j) != 0.0 && i + j + k <= result.degree; ++k) {
                for (std::size_t l = 0; i + j + k + l <= result.degree; ++l)
                    result(i + k, j + l) += a(i, j) * b(k, l);
            }
        }
    }
    return result;
}

Series composed(Op op, Series a, double second = 0)
{
    if (a.isConstant())
        return Series(compute(op, a.constant(), second, 0), a.degree);
    const std::vector<double> coefficients = evaluate(taylorCoefficientsOf(op), std::array{a.constant(), second});
    a(0, 0) = 0;
    Series result(coefficients[a.degree]);
    for (std::size_t order = a.degree; order-- > 0;)
        result = sum(product(result, a), 1, Series(coefficients[order]));
    return result;
}

Series quotient(const Series& a, const Series& b)
{
    return product(a, composed(Op::Power, b, -1));
}

Series raised(const Series& base, const Series& exponent)
{
    if (!exponent.isConstant())
        return composed(Op::Exp, product(exponent, composed(Op::Log, base)));
    const double power = exponent.constant();
    if (power != std::floor(power) || !Range{0, 64}.contains(power))
        return composed(Op::Power, base, power);
    Series result(1);
    for (int i = 0; i < static_cast<int>(power); ++i)
        result = product(result, base);
    return result;
}

} // namespace

bool Series::isConstant() const
{
    return std::all_of(m_terms.begin() + 1, m_terms.end(), [](Complex term) { return term == 0.0; });
}

Series sum(Series a, double factor, const Series& b)
{
    a.degree = std::min(a.degree, b.degree);
    for (std::size_t i = 0; i < a.m_terms.size(); ++i)
        a.m_terms[i] += factor * b.m_terms[i];
    return a;
}

Series compute(Op op, const Series& a, const Series& b, const Series& c)
{
    const double value = compute(op, a.constant(), b.constant(), c.constant());
    switch (op) {
    case Op::Negate: return sum({}, -1, a);
    case Op::Add: return sum(a, 1, b);
    case Op::Subtract: return sum(a, -1, b);
    case Op::Multiply:
    case Op::ChainProduct: return product(a, b);
    case Op::Divide: return quotient(a, b);
    case Op::Power: return raised(a, b);
    case Op::Abs: return sum({}, std::copysign(1.0, a.constant()), a);
    case Op::Min:
    case Op::Max: return value == a.constant() ? a : b;
    case Op::Mod: return sum(a, -std::floor(a.constant() / b.constant()), b);
    case Op::Select: return a.constant() != 0 ? b : c;
    case Op::Atan2: {
        const Series across = sum(sum({}, b.constant(), a), -a.constant(), b);
        const Series along = sum(sum({}, b.constant(), b), a.constant(), a);
        return sum(Series(value), 1, composed(Op::Atan, quotient(across, along)));
    }
    default: return isStep(op) || op == Op::Within ? Series(value) : composed(op, a);
    }
}

} // namespace phaselab
