#include "core/formula/formula.h"

#include <algorithm>
#include <bit>
#include <unordered_set>

namespace phaselab {

Op Formula::op() const
{
    return m_graph->node(m_id).op;
}

Formula Formula::operand(std::size_t index) const
{
    return {*m_graph, m_graph->node(m_id).operands[index]};
}

bool Formula::is(double value) const
{
    return isConstant() && m_graph->decide(*this, value);
}

Graph::Graph(std::vector<double> parameters)
    : m_parameters(std::move(parameters)), m_definitions(m_parameters.empty() ? nullptr : std::make_unique<Graph>())
{
}

std::size_t Graph::Identity::operator()(const Node& node) const
{
    std::uint64_t hash = std::bit_cast<std::uint64_t>(node.value) + static_cast<std::uint64_t>(node.op);
    for (const NodeId operand : node.operands)
        hash = (hash ^ (hash >> 29U) ^ operand) * 0x9E3779B97F4A7C15U;
    return static_cast<std::size_t>(hash ^ (hash >> 32U));
}

bool Graph::Identity::operator()(const Node& a, const Node& b) const
{
    return a.op == b.op && a.operands == b.operands &&
           std::bit_cast<std::uint64_t>(a.value) == std::bit_cast<std::uint64_t>(b.value);
}

Formula Graph::intern(const Node& node)
{
    const auto [entry, isNew] = m_ids.try_emplace(node, static_cast<NodeId>(m_nodes.size()));
    if (isNew)
        m_nodes.push_back(node);
    return {*this, entry->second};
}

Formula Graph::constant(double value)
{
    return intern({Op::Constant, {}, value + 0.0});
}

Formula Graph::input(std::size_t number)
{
    return intern({Op::Input, {}, static_cast<double>(number)});
}

Formulas Graph::inputs(std::size_t first, std::size_t count)
{
    Formulas formulas;
    for (std::size_t i = 0; i < count; ++i)
        formulas.push_back(input(first + i));
    return formulas;
}

Formulas Graph::constants(std::span<const double> values)
{
    Formulas formulas;
    for (const double value : values)
        formulas.push_back(constant(value));
    return formulas;
}

Formulas Graph::parameters()
{
    Formulas formulas;
    for (const double value : m_parameters)
        formulas.push_back(intern({Op::Constant, {m_definitions->input(formulas.size()).id() + 1}, value}));
    return formulas;
}

Formula Graph::definitionOf(Formula constant)
{
    const Node& known = node(constant.id());
    return varies(constant) ? Formula(*m_definitions, known.operands[0] - 1) : m_definitions->constant(known.value);
}

Formulas Graph::assumptions() const
{
    Formulas questions;
    for (const NodeId id : m_assumptions)
        questions.emplace_back(*m_definitions, id);
    return questions;
}

bool Graph::decide(Formula constant, double value)
{
    if (varies(constant))
        m_assumptions.insert(
            m_definitions->literal(Op::Equal, definitionOf(constant), m_definitions->constant(value)).id());
    return node(constant.id()).value == value;
}

Formula Graph::literal(Op op, Formula a, Formula b, Formula c)
{
    const int count = operandCount(op);
    return intern({op, {a.id(), count > 1 ? b.id() : 0, count > 2 ? c.id() : 0}, 0});
}

Formula Graph::simplified(Op op, Formula a, Formula b, Formula c)
{
    b = operandCount(op) == 1 ? a : b;
    if (a.isConstant() && b.isConstant() && op != Op::Select) {
        const double value = compute(op, node(a.id()).value, node(b.id()).value, 0);
        if (!varies(a) && !varies(b))
            return constant(value);
        return intern({Op::Constant, {m_definitions->literal(op, definitionOf(a), definitionOf(b)).id() + 1}, value});
    }
    if (const std::optional<Formula> shorter = shortcut(op, a, b, c))
        return *shorter;
    return literal(op, a, b, c);
}

std::optional<Formula> Graph::shortcut(Op op, Formula a, Formula b, Formula c)
{
    const bool isProduct = op == Op::Multiply || op == Op::ChainProduct;
    const bool isProductOrQuotient = isProduct || op == Op::Divide;
    if (op == Op::Negate && a.op() == Op::Negate)
        return a.operand(0);
    if (op == Op::Add || op == Op::Subtract) {
        if (b.is(0))
            return a;
        if (a.is(0))
            return op == Op::Add ? b : -b;
    }
    if ((isProductOrQuotient && a.is(0)) || (isProduct && b.is(0)))
        return constant(0);
    if ((isProductOrQuotient || op == Op::Power) && b.is(1))
        return a;
    if (isProduct && a.is(1))
        return b;
    if (op == Op::Power && b.is(0))
        return constant(1);
    if (op == Op::Select && (a.isConstant() || b == c))
        return a.is(0) ? c : b;
    return std::nullopt;
}

Formulas concatenated(Formulas first, const Formulas& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Formulas partsOf(std::span<const Formula> formulas)
{
    Formulas parts;
    std::unordered_set<NodeId> seen;
    Formulas pending(formulas.begin(), formulas.end());
    while (!pending.empty()) {
        const Formula part = pending.back();
        pending.pop_back();
        if (!seen.insert(part.id()).second)
            continue;
        parts.push_back(part);
        for (int i = 0; i < operandCount(part.op()); ++i)
            pending.push_back(part.operand(static_cast<std::size_t>(i)));
    }
    std::ranges::sort(parts, [](Formula a, Formula b) { return a.id() < b.id(); });
    return parts;
}

Formula operator-(Formula a)
{
    return apply(Op::Negate, a);
}

Formula operator+(Formula a, Formula b)
{
    return apply(Op::Add, a, b);
}

Formula operator-(Formula a, Formula b)
{
    return apply(Op::Subtract, a, b);
}

Formula operator*(Formula a, Formula b)
{
    return apply(Op::Multiply, a, b);
}

Formula operator/(Formula a, Formula b)
{
    return apply(Op::Divide, a, b);
}

Formula operator+(double a, Formula b)
{
    return b.graph().constant(a) + b;
}

Formula operator-(double a, Formula b)
{
    return b.graph().constant(a) - b;
}

Formula operator-(Formula a, double b)
{
    return a - a.graph().constant(b);
}

Formula operator*(double a, Formula b)
{
    return b.graph().constant(a) * b;
}

Formula operator/(double a, Formula b)
{
    return b.graph().constant(a) / b;
}

Formula operator/(Formula a, double b)
{
    return a / a.graph().constant(b);
}

Formula square(Formula a)
{
    return apply(Op::Power, a, a.graph().constant(2));
}

Formula sqrt(Formula a)
{
    return apply(Op::Sqrt, a);
}

Formula abs(Formula a)
{
    return apply(Op::Abs, a);
}

Formula isLess(Formula a, Formula b)
{
    return apply(Op::Less, a, b);
}

Formula isLess(Formula a, double b)
{
    return isLess(a, a.graph().constant(b));
}

Formula isZero(Formula a)
{
    return apply(Op::Equal, a, a.graph().constant(0));
}

Formula select(Formula condition, Formula ifTrue, Formula ifFalse)
{
    return apply(Op::Select, condition, ifTrue, ifFalse);
}

} // namespace phaselab
