#pragma once

#include "core/formula/operation.h"

#include <array>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

namespace phaselab {

using NodeId = std::uint32_t;

struct Node {
    Op op = Op::Constant;
    /// For a constant that depends on parameters, the first is one more than the id of its definition.
    std::array<NodeId, 3> operands{};
    /// A constant's value, or an input's number.
    double value = 0;
};

class Graph;

/// A symbolic number. Arithmetic on it computes nothing: it records the operation in the formula's graph.
class Formula {
public:
    Formula() = default;
    Formula(Graph& graph, NodeId id) : m_graph(&graph), m_id(id) {}

    Graph& graph() const { return *m_graph; }
    NodeId id() const { return m_id; }
    Op op() const;
    Formula operand(std::size_t index) const;
    bool isConstant() const { return m_graph != nullptr && op() == Op::Constant; }
    /// Whether it is this constant. An answer that depends on parameters becomes one of the graph's assumptions.
    bool is(double value) const;

    /// Whether both are the same node; nothing is compared mathematically.
    bool operator==(const Formula&) const = default;

private:
    Graph* m_graph = nullptr;
    NodeId m_id = 0;
};

using Formulas = std::vector<Formula>;

/// Holds formulas, with each distinct part stored once. A node comes after its operands, so a plain loop can walk a
/// formula of any depth.
///
/// A parameter, and whatever is made of parameters alone, is a constant that keeps its definition. So a formula is
/// simplified for the present values, and holds for all others at which the same assumptions do.
class Graph {
public:
    explicit Graph(std::vector<double> parameters = {});
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;

    Formula constant(double value);
    Formula input(std::size_t number);
    Formulas inputs(std::size_t first, std::size_t count);
    Formulas constants(std::span<const double> values);
    Formulas parameters();
    const std::vector<double>& parameterValues() const { return m_parameters; }

    /// Whether a constant depends on parameters.
    bool varies(Formula constant) const { return node(constant.id()).operands[0] != 0; }

    /// A constant as a formula whose inputs are the parameters. Only for a graph that has some.
    Formula definitionOf(Formula constant);
    /// Every question about the parameters that has been asked, as such formulas.
    Formulas assumptions() const;
    bool decide(Formula constant, double value);

    /// Records an operation exactly as given.
    Formula literal(Op op, Formula a, Formula b = {}, Formula c = {});

    /// Records an operation, folding constants and dropping such things as + 0 and × 1.
    Formula simplified(Op op, Formula a, Formula b = {}, Formula c = {});

    const Node& node(NodeId id) const { return m_nodes[id]; }

private:
    struct Identity {
        std::size_t operator()(const Node& node) const;
        bool operator()(const Node& a, const Node& b) const;
    };

    Formula intern(const Node& node);

    std::optional<Formula> shortcut(Op op, Formula a, Formula b, Formula c);

    std::vector<Node> m_nodes;
    std::unordered_map<Node, NodeId, Identity, Identity> m_ids;
    std::vector<double> m_parameters;
    std::unique_ptr<Graph> m_definitions;
    std::set<NodeId> m_assumptions;
};

Formulas concatenated(Formulas first, const Formulas& second);

/// Every part of `formulas`, themselves included, with operands before their users.
Formulas partsOf(std::span<const Formula> formulas);

inline Formula apply(Op op, Formula a, Formula b = {}, Formula c = {})
{
    return a.graph().simplified(op, a, b, c);
}

Formula operator-(Formula a);
Formula operator+(Formula a, Formula b);
Formula operator-(Formula a, Formula b);
Formula operator*(Formula a, Formula b);
Formula operator/(Formula a, Formula b);
Formula operator+(double a, Formula b);
Formula operator-(double a, Formula b);
Formula operator-(Formula a, double b);
Formula operator*(double a, Formula b);
Formula operator/(double a, Formula b);
Formula operator/(Formula a, double b);

Formula square(Formula a);
Formula sqrt(Formula a);
Formula abs(Formula a);
Formula isLess(Formula a, Formula b);
Formula isLess(Formula a, double b);
Formula isZero(Formula a);
Formula select(Formula condition, Formula ifTrue, Formula ifFalse);

} // namespace phaselab
