#include "core/formula/gain_loss.h"

#include "core/formula/derivative.h"
#include "core/formula/factors.h"

namespace phaselab {
namespace {

/// whole = positive − negative. Carrying the pair up the formula avoids expanding anything.
struct Signed {
    Formula whole;
    Formula positive;
    Formula negative;
};

Signed nonNegative(Formula value)
{
    return {value, value, value.graph().constant(0)};
}

Signed byCurrentSign(Formula value)
{
    const Formula zero = value.graph().constant(0);
    const Formula isNegative = isLess(value, 0);
    return {value, select(isNegative, zero, value), select(isNegative, -value, zero)};
}

Signed product(Formula whole, const Signed& a, const Signed& b)
{
    return {whole, a.positive * b.positive + a.negative * b.negative,
            a.positive * b.negative + a.negative * b.positive};
}

Signed combine(Op op, const Signed& a, const Signed& b, const Signed& c)
{
    const Formula whole = apply(op, a.whole, b.whole, c.whole);
    switch (op) {
    case Op::Negate: return {whole, a.negative, a.positive};
    case Op::Add: return {whole, a.positive + b.positive, a.negative + b.negative};
    case Op::Subtract: return {whole, a.positive + b.negative, a.negative + b.positive};
    case Op::Multiply: return product(whole, a, b);
    case Op::Divide:
        if (b.negative.is(0))
            return {whole, a.positive / b.whole, a.negative / b.whole};
        return product(whole, a, byCurrentSign(1 / b.whole));
    case Op::Power: return a.negative.is(0) ? nonNegative(whole) : byCurrentSign(whole);
    case Op::Exp:
    case Op::Sqrt:
    case Op::Abs: return nonNegative(whole);
    default: return byCurrentSign(whole);
    }
}

Formula lossRate(Formula negative, Formula variable)
{
    if (const std::optional<Formula> cancelled = cancelFactor(negative, variable))
        return *cancelled;
    // On the axis a term such as sin x leaves 0/0, whose limit is the slope.
    return select(isZero(variable) * isZero(negative), derivativeOf(negative, variable), negative / variable);
}

} // namespace

GainLoss splitGainLoss(const Program& rates, const Formulas& inputs)
{
    Graph& graph = inputs.front().graph();
    std::vector<Signed> registers;
    registers.reserve(rates.registerCount());
    for (const Formula input : inputs)
        registers.push_back(input.isConstant() ? byCurrentSign(input) : nonNegative(input));
    for (const double value : rates.constants())
        registers.push_back(byCurrentSign(graph.constant(value)));
    for (const auto& [op, from] : rates.instructions())
        registers.push_back(combine(op, registers[from[0]], registers[from[1]], registers[from[2]]));

    GainLoss split;
    for (std::size_t i = 0; i < rates.outputs().size(); ++i) {
        const Signed& rate = registers[rates.outputs()[i]];
        split.gain.push_back(rate.positive);
        split.loss.push_back(lossRate(rate.negative, inputs[i]));
    }
    return split;
}

} // namespace phaselab
