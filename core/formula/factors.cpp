#include "core/formula/factors.h"

#include <unordered_set>

namespace phaselab {
namespace {

using Quotients = std::unordered_map<NodeId, Formula>;

/// The quotient of one node, from those of its operands.
std::optional<Formula> quotientOf(Formula part, const Quotients& known)
{
    const auto quotient = [&](std::size_t operand) -> std::optional<Formula> {
        const auto found = known.find(part.operand(operand).id());
        return found == known.end() ? std::nullopt : std::optional(found->second);
    };
    const Formula a = part.operand(0);
    const Formula b = part.operand(1);
    const std::optional<Formula> first = quotient(0);
    const std::optional<Formula> second = quotient(1);
    switch (part.op()) {
    case Op::Negate: return first ? std::optional(-*first) : std::nullopt;
    case Op::Add:
    case Op::Subtract: return first && second ? std::optional(apply(part.op(), *first, *second)) : std::nullopt;
    case Op::Multiply:
        if (first)
            return *first * b;
        return second ? std::optional(a * *second) : std::nullopt;
    case Op::Divide: return first ? std::optional(*first / b) : std::nullopt;
    case Op::Power:
        if (first && isLess(b, 1).is(0))
            return *first * apply(Op::Power, a, b - 1);
        return std::nullopt;
    case Op::Select: {
        const std::optional<Formula> third = quotient(2);
        return second && third ? std::optional(select(a, *second, *third)) : std::nullopt;
    }
    default: return std::nullopt;
    }
}

struct Fraction {
    Formula top;
    Formula bottom;
};

Fraction fractionOf(Formula part, const std::unordered_map<NodeId, Fraction>& known)
{
    const Formula one = part.graph().constant(1);
    const auto operand = [&](std::size_t index) { return known.at(part.operand(index).id()); };
    switch (part.op()) {
    case Op::Negate: return {-operand(0).top, operand(0).bottom};
    case Op::Add:
    case Op::Subtract: {
        const auto [a, b] = std::pair(operand(0), operand(1));
        if (a.bottom == b.bottom)
            return {apply(part.op(), a.top, b.top), a.bottom};
        return {apply(part.op(), a.top * b.bottom, b.top * a.bottom), a.bottom * b.bottom};
    }
    case Op::Multiply: return {operand(0).top * operand(1).top, operand(0).bottom * operand(1).bottom};
    case Op::Divide: return {operand(0).top * operand(1).bottom, operand(0).bottom * operand(1).top};
    case Op::Tan: return {apply(Op::Sin, part.operand(0)), apply(Op::Cos, part.operand(0))};
    case Op::Power: {
        const Formula exponent = part.operand(1);
        if (!apply(Op::Equal, exponent, apply(Op::Floor, exponent)).is(1))
            return {part, one};
        const Formula size = abs(exponent);
        const Fraction raised{apply(Op::Power, operand(0).top, size), apply(Op::Power, operand(0).bottom, size)};
        return isLess(-exponent, 0).is(1) ? raised : Fraction{raised.bottom, raised.top};
    }
    default: return {part, one};
    }
}

/// The pieces of `formula` that can vanish, or nothing if it does not come apart.
std::optional<Formulas> pieces(Formula formula, const Formulas& variables)
{
    switch (formula.op()) {
    case Op::Constant:
    case Op::Exp:
    case Op::Cosh: return Formulas{};
    case Op::Multiply: return Formulas{formula.operand(0), formula.operand(1)};
    case Op::Negate:
    case Op::Divide:
    case Op::Sqrt:
    case Op::Abs: return Formulas{formula.operand(0)};
    case Op::Power:
        if (formula.operand(1).isConstant())
            return isLess(-formula.operand(1), 0).is(1) ? Formulas{formula.operand(0)} : Formulas{};
        return std::nullopt;
    case Op::Add:
    case Op::Subtract:
        for (const Formula variable : variables) {
            if (const std::optional<Formula> rest = cancelFactor(formula, variable))
                return Formulas{variable, *rest};
        }
        return std::nullopt;
    default: return std::nullopt;
    }
}

} // namespace

std::optional<Formula> cancelFactor(Formula formula, Formula variable)
{
    Quotients quotients{{variable.id(), formula.graph().constant(1)}};
    for (const Formula part : partsOf({&formula, 1})) {
        if (const std::optional<Formula> quotient = part.is(0) ? part : quotientOf(part, quotients))
            quotients.emplace(part.id(), *quotient);
    }
    const auto found = quotients.find(formula.id());
    return found == quotients.end() ? std::nullopt : std::optional(found->second);
}

Formula numeratorOf(Formula formula)
{
    std::unordered_map<NodeId, Fraction> fractions;
    for (const Formula part : partsOf({&formula, 1}))
        fractions.emplace(part.id(), fractionOf(part, fractions));
    return fractions.at(formula.id()).top;
}

Formulas vanishingFactors(Formula formula, const Formulas& variables)
{
    // Each search for a common variable walks a whole sum, and x^1000000 − x^999999 would offer a million of them.
    int searchesLeft = 64;
    Formulas factors;
    std::unordered_set<NodeId> seen;
    Formulas pending{formula};
    while (!pending.empty()) {
        const Formula next = pending.back();
        pending.pop_back();
        if (!seen.insert(next.id()).second)
            continue;
        const bool isSum = next.op() == Op::Add || next.op() == Op::Subtract;
        if (const auto smaller = pieces(next, isSum && --searchesLeft >= 0 ? variables : Formulas{}))
            pending.insert(pending.end(), smaller->begin(), smaller->end());
        else
            factors.push_back(next);
    }
    return factors;
}

} // namespace phaselab
