#include "core/formula/limits.h"

#include "core/formula/derivative.h"
#include "core/formula/factors.h"
#include "core/numeric/tolerance.h"

#include <algorithm>
#include <unordered_map>

namespace phaselab {

namespace {

/// Formulas as functions of one of their parts, the pivot, about a value of it. All else is held fixed.
class Expansion {
public:
    Expansion(Formula pivot, Formula root) : m_pivot(pivot), m_root(root) {}

    Formula atRoot(Formula part)
    {
        if (part == m_pivot)
            return m_root;
        if (operandCount(part.op()) == 0 || isStep(part.op()))
            return part;
        if (const auto known = m_values.find(part.id()); known != m_values.end())
            return known->second;
        std::array<Formula, 3> operands;
        for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(part.op())); ++i)
            operands[i] = atRoot(part.operand(i));
        Formula value = apply(part.op(), operands[0], operands[1], operands[2]);
        // As in 0.1 V + 5.5 at V = −55.
        if ((part.op() == Op::Add || part.op() == Op::Subtract) && value.isConstant() &&
            isLess(abs(value), tolerance::rounding * abs(operands[0])).is(1))
            value = part.graph().constant(0);
        return m_values.emplace(part.id(), value).first->second;
    }

    /// The divided difference (part − its value at the root)/(pivot − root), in a form in which nothing cancels.
    Formula slope(Formula part)
    {
        if (part == m_pivot || atRoot(part) == part)
            return part.graph().constant(part == m_pivot ? 1 : 0);
        if (const auto known = m_slopes.find(part.id()); known != m_slopes.end())
            return known->second;
        return m_slopes.emplace(part.id(), slopeOfOperation(part)).first->second;
    }

    /// False once a slope has met a part that has none.
    bool isSmooth() const { return m_isSmooth; }

private:
    Formula slopeOfOperation(Formula y)
    {
        const Formula a = y.operand(0);
        const Formula b = y.operand(1);
        switch (y.op()) {
        case Op::Negate: return -slope(a);
        case Op::Add:
        case Op::Subtract: return apply(y.op(), slope(a), slope(b));
        case Op::Multiply:
        case Op::ChainProduct: return slope(a) * b + atRoot(a) * slope(b);
        case Op::Divide: return (slope(a) - atRoot(y) * slope(b)) / b;
        case Op::Power: return slopeOfPower(y, a, b);
        case Op::Select: {
            const auto ofBranch = [&](Formula branch, bool isTakenElsewhere) {
                return isTakenElsewhere ? (branch - atRoot(y)) / (m_pivot - m_root) : slope(branch);
            };
            return select(a, ofBranch(b, atRoot(a).is(0)), ofBranch(y.operand(2), atRoot(a).is(1)));
        }
        case Op::Abs: return atRoot(a).is(0) ? apply(Op::Sign, a) * slope(a) : plainSlope(y);
        case Op::Sqrt: return atRoot(a).is(0) ? noSlope(y) : slope(a) / (y + atRoot(y));
        case Op::Log:
        case Op::Log10: return slopeOfFunction(y, abs(atRoot(a)));
        default: return operandCount(y.op()) == 1 ? slopeOfFunction(y, y.graph().constant(1)) : plainSlope(y);
        }
    }

    Formula slopeOfPower(Formula y, Formula base, Formula exponent)
    {
        const Formula first = atRoot(base);
        if (atRoot(exponent) != exponent)
            return slope(apply(Op::Exp, exponent * apply(Op::Log, base)));
        if (exponent.is(2))
            return (base + first) * slope(base);
        if (first.is(0))
            return isLess(exponent, 1).is(0) ? apply(Op::Power, base, exponent - 1) * slope(base) : noSlope(y);
        return slopeOfFunction(y, abs(first));
    }

    /// `reach` is how far the function's argument must move to change its slope much.
    Formula slopeOfFunction(Formula y, Formula reach)
    {
        constexpr double seriesShare = 1.0 / 32; // Of the reach: the first term that is left out is then rounding.
        const Formula a = y.operand(0);
        if (reach.is(0))
            return noSlope(y);
        const Formula change = slope(a) * (m_pivot - m_root);
        const Formulas coefficients =
            taylorCoefficientsOf(y.op())({atRoot(a), operandCount(y.op()) == 2 ? y.operand(1) : a});
        Formula series = coefficients.back();
        for (std::size_t order = coefficients.size() - 2; order > 0; --order)
            series = coefficients[order] + change * series;
        return slope(a) * select(apply(Op::Within, change, seriesShare * reach), series, (y - atRoot(y)) / change);
    }

    /// For a part with a kink elsewhere, such as min(x, 5). It matters only if its value at the root is a factor.
    Formula plainSlope(Formula y)
    {
        return select(isZero(m_pivot - m_root), derivativeOf(y, m_pivot), (y - atRoot(y)) / (m_pivot - m_root));
    }

    Formula noSlope(Formula y)
    {
        m_isSmooth = false;
        return y;
    }

    Formula m_pivot;
    Formula m_root;
    std::unordered_map<NodeId, Formula> m_values;
    std::unordered_map<NodeId, Formula> m_slopes;
    bool m_isSmooth = true;
};

/// 1/sign(v) is sign(v), which is also defined at 0.
Formula withoutSignBelow(Formula top, Formula bottom)
{
    for (const Formula part : partsOf({&bottom, 1})) {
        if (const std::optional<Formula> rest = part.op() == Op::Sign ? cancelFactor(bottom, part) : std::nullopt)
            return part * top / *rest;
    }
    return top / bottom;
}

std::optional<Formula> cancelledAt(Formula top, Formula bottom, Formula pivot, Formula root)
{
    constexpr int highestOrder = 4;
    Expansion expansion(pivot, root);
    int order = 0;
    for (; expansion.atRoot(bottom).is(0); ++order) {
        if (order == highestOrder || !expansion.atRoot(top).is(0))
            return std::nullopt;
        top = expansion.slope(top);
        bottom = expansion.slope(bottom);
        if (!expansion.isSmooth())
            return std::nullopt;
    }
    return order > 0 ? std::optional(withoutSignBelow(top, bottom)) : std::nullopt;
}

/// The values of an input at which a part that is linear in it is 0, or 1 under a logarithm.
Formulas rootsOfLinearParts(const Formulas& parts, Formula input)
{
    Expansion atZero(input, input.graph().constant(0));
    std::set<NodeId> linear{input.id()};
    const auto isLinear = [&](Formula part) { return part.isConstant() || linear.contains(part.id()); };
    Formulas roots;
    for (const Formula part : parts) {
        const Op op = part.op();
        const bool isSum = op == Op::Add || op == Op::Subtract;
        const bool isScaled = (op == Op::Multiply && part.operand(0).isConstant()) ||
                              ((op == Op::Multiply || op == Op::Divide) && part.operand(1).isConstant());
        if (((isSum || isScaled) && isLinear(part.operand(0)) && isLinear(part.operand(1))) ||
            (op == Op::Negate && isLinear(part.operand(0))))
            linear.insert(part.id());
        const Formula line = op == Op::Log ? part.operand(0) : part;
        if ((isSum || op == Op::Log) && isLinear(line) && !atZero.slope(line).is(0))
            roots.push_back(((op == Op::Log ? 1 : 0) - atZero.atRoot(line)) / atZero.slope(line));
    }
    return roots;
}

/// Tries each part that top and bottom share, from the outside in.
std::optional<Formula> cancelled(Formula top, Formula bottom, const Formulas& parts)
{
    const Formulas ofTop = partsOf({&top, 1});
    const Formulas ofBottom = partsOf({&bottom, 1});
    for (auto pivot = ofBottom.rbegin(); pivot != ofBottom.rend(); ++pivot) {
        if (pivot->isConstant() || isStep(pivot->op()) || std::ranges::find(ofTop, *pivot) == ofTop.end())
            continue;
        const Formulas others = pivot->op() == Op::Input ? rootsOfLinearParts(parts, *pivot) : Formulas();
        for (const Formula root : concatenated({top.graph().constant(0)}, others)) {
            if (const std::optional<Formula> quotient = cancelledAt(top, bottom, *pivot, root))
                return quotient;
        }
    }
    return std::nullopt;
}

} // namespace

Formulas withLimits(const Program& program, const Formulas& inputs)
{
    // The search takes time in the square of a quotient's size.
    constexpr std::size_t mostParts = 300;
    std::ptrdiff_t partsLeft = 10'000;
    return program(
        inputs, [&](std::size_t /*instruction*/, Op op, Formula a, Formula b, Formula /*c*/) -> std::optional<Formula> {
            if (op == Op::Sqrt && a.op() == Op::Power && a.operand(1).is(2))
                return abs(a.operand(0));
            if (op != Op::Divide || a.isConstant() || b.isConstant() || partsLeft <= 0)
                return std::nullopt;
            const Formulas parts = partsOf(std::array{a, b});
            partsLeft -= std::ssize(parts);
            return parts.size() <= mostParts ? cancelled(a, b, parts) : std::nullopt;
        });
}

} // namespace phaselab
