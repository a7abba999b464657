#pragma once

#include "core/language/expression_parser.h"
#include "core/language/statement.h"

#include <map>
#include <set>

namespace phaselab {

/// The functions and named quantities of a text. Each is read when first used, so their order does not matter, and a
/// function's body is read anew at each call, with its arguments bound.
class Definitions : public Scope {
public:
    /// The statements' bodies must be spelled out. All three arguments must outlive this.
    Definitions(const std::vector<Statement>& statements, Graph& graph, ParseBudget& budget);

    /// Gives a name its meaning from outside the text.
    void bind(const std::string& name, Formula formula) { m_values.emplace(name, formula); }
    bool knows(const std::string& name) const { return m_values.contains(name) || m_definitions.contains(name); }
    /// The right side of a statement.
    Formula expand(const Statement& statement, const Formulas& arguments = {});
    /// Reads the definitions that nothing has used, as they may hold mistakes too.
    void expandUnused();

    std::optional<std::size_t> arity(const std::string& name) const override;
    Formula call(const Token& name, const Formulas& arguments) override;
    Formula value(const Token& name) override;

protected:
    /// What a named quantity stands for, given its right side.
    virtual Formula quantity(const Statement& definition, Formula rightSide);
    /// What a name stands for that is neither defined nor bound. Here it must be a built-in constant.
    virtual Formula undefined(const Token& name);

    bool isArgument(const std::string& name) const { return m_arguments.contains(name); }

private:
    using Bindings = std::map<std::string, Formula>;

    Formula readQuantity(const Statement& definition);

    const std::vector<Statement>& m_statements;
    Graph& m_graph;
    ParseBudget& m_budget;
    std::map<std::string, const Statement*> m_definitions;
    std::set<const Statement*> m_expanding;
    std::set<const Statement*> m_used;
    Bindings m_values;
    Bindings m_arguments;
};

} // namespace phaselab
