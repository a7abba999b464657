#pragma once

#include "core/formula/operation.h"

#include <array>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace phaselab {

using NodeId = std::uint32_t;

struct Node {
    Op op = Op::Constant;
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
    std::optional<double> constantValue() const;
    bool is(double value) const { return constantValue() == value; }

    /// Whether both are the same node; nothing is compared mathematically.
    bool operator==(const Formula&) const = default;

private:
    Graph* m_graph = nullptr;
    NodeId m_id = 0;
};

using Formulas = std::vector<Formula>;

/// Holds formulas, with each distinct part stored once. A node comes after its operands, so a plain loop can walk a
/// formula of any depth.
class Graph {
public:
    Graph() = default;
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;

    Formula constant(double value);
    Formula input(std::size_t number);
    Formulas inputs(std::size_t first, std::size_t count);
    Formulas constants(std::span<const double> values);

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
