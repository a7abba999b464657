#pragma once

#include "core/formula/formula.h"
#include "core/language/statement.h"

#include <map>

namespace phaselab {

/// Writes formulas in the equation language, with every product shown and only the brackets that matter.
///
/// Names and calls of the user's functions are inputs of the graph, so nothing is expanded.
class Printer {
public:
    explicit Printer(Graph& graph) : m_graph(graph) {}

    /// The input that is written as this name.
    Formula name(const std::string& text);
    Formula call(const std::string& function, const Formulas& arguments);
    /// It reads back as the same formula.
    std::string text(Formula formula) const;

private:
    Graph& m_graph;
    std::vector<std::string> m_texts;
    std::map<std::string, Formula> m_inputs;
};

/// A statement as it was understood. `statements` are those of its text, spelled out and known to be sound.
std::string understood(const Statement& statement, const std::vector<Statement>& statements);

} // namespace phaselab
