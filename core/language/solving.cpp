#include "core/language/solving.h"

#include "core/text/words.h"

namespace phaselab {

namespace {

/// It stands for the unknown while both sides are read. Nothing is folded then, and nobody types this number.
constexpr double placeholder = 0x1.23456789ABCDEp-1001;

class ScopeWithUnknown : public Scope {
public:
    ScopeWithUnknown(Scope& inner, std::string name, Formula unknown)
        : m_inner(inner), m_name(std::move(name)), m_unknown(unknown)
    {
    }

    std::optional<std::size_t> arity(const std::string& name) const override { return m_inner.arity(name); }
    Formula call(const Token& name, const Formulas& arguments) override { return m_inner.call(name, arguments); }
    Formula value(const Token& name) override { return name.text == m_name ? m_unknown : m_inner.value(name); }

private:
    Scope& m_inner;
    std::string m_name;
    Formula m_unknown;
};

/// Nothing for 0.
using Term = std::optional<Formula>;

/// slope · unknown + rest
struct Linear {
    Term slope;
    Term rest;
};

// The terms keep the form in which they were typed, as gain and loss follow that.

Term negated(Term a)
{
    if (!a)
        return a;
    if (a->op() == Op::Subtract)
        return a->graph().literal(Op::Subtract, a->operand(1), a->operand(0));
    return a->op() == Op::Negate ? a->operand(0) : a->graph().literal(Op::Negate, *a);
}

Term combined(Op op, Term a, Term b)
{
    if (op == Op::Add || op == Op::Subtract)
        return !b ? a : !a ? (op == Op::Add ? b : negated(b)) : a->graph().literal(op, *a, *b);
    if (!a || !b || b->is(1))
        return b ? a : b;
    return op == Op::Multiply && a->is(1) ? b : a->graph().literal(op, *a, *b);
}

/// Nothing if the operation is not linear in the unknown.
std::optional<Linear> linearPartsOf(Op op, const Linear& a, const Linear& b)
{
    if (op == Op::Negate)
        return Linear{negated(a.slope), negated(a.rest)};
    if (op == Op::Add || op == Op::Subtract)
        return Linear{combined(op, a.slope, b.slope), combined(op, a.rest, b.rest)};
    if ((op == Op::Multiply || op == Op::Divide) && !b.slope)
        return Linear{combined(op, a.slope, b.rest), combined(op, a.rest, b.rest)};
    if (op == Op::Multiply && !a.slope)
        return Linear{combined(op, a.rest, b.slope), combined(op, a.rest, b.rest)};
    return std::nullopt;
}

} // namespace

Formula formulaOf(const Statement& statement, Scope& scope, Graph& graph, ParseBudget& budget)
{
    if (statement.kind != Statement::Kind::Rate || statement.left.empty())
        return parseExpression(statement.body, scope, graph, budget);
    const std::string name = statement.name + "'";
    const Formula unknown = graph.constant(placeholder);
    ScopeWithUnknown withUnknown(scope, name, unknown);
    const Formula left = parseExpression(statement.left, withUnknown, graph, budget);
    const Formula whole =
        graph.literal(Op::Subtract, left, parseExpression(statement.body, withUnknown, graph, budget));

    std::map<NodeId, Linear> holdsUnknown{{unknown.id(), {graph.constant(1), std::nullopt}}};
    const auto partsAt = [&](Formula part) {
        const auto found = holdsUnknown.find(part.id());
        return found != holdsUnknown.end() ? found->second : Linear{std::nullopt, part.is(0) ? Term() : part};
    };
    const InputError notLinear("PhaseLab cannot solve this for " + inQuotes(name) +
                                   ", as it is not linear in it. Write " + inQuotes(name + " = …") +
                                   " with the solution that you mean.",
                               statement.place);
    for (const Formula part : partsOf({&whole, 1})) {
        bool isTouched = false;
        for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(part.op())); ++i)
            isTouched = isTouched || holdsUnknown.contains(part.operand(i).id());
        if (!isTouched)
            continue;
        const std::optional<Linear> parts =
            linearPartsOf(part.op(), partsAt(part.operand(0)), partsAt(part.operand(1)));
        if (!parts)
            throw InputError(notLinear);
        holdsUnknown.emplace(part.id(), *parts);
    }
    const auto [slope, rest] = partsAt(whole);
    if (!slope)
        throw InputError("The factor of " + inQuotes(name) + " is 0, so this cannot be solved for it.",
                         statement.place);
    const bool isNegative = slope->op() == Op::Negate;
    return combined(Op::Divide, isNegative ? rest : negated(rest), isNegative ? negated(slope) : slope)
        .value_or(graph.constant(0));
}

} // namespace phaselab
