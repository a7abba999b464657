#include "core/language/definitions.h"

#include "core/language/solving.h"
#include "core/language/vocabulary.h"
#include "core/text/words.h"

#include <utility>

namespace phaselab {

Definitions::Definitions(const std::vector<Statement>& statements, Graph& graph, ParseBudget& budget)
    : m_statements(statements), m_graph(graph), m_budget(budget)
{
    for (const Statement& statement : statements) {
        if (statement.kind == Statement::Kind::Quantity || statement.kind == Statement::Kind::Function)
            m_definitions.emplace(statement.name, &statement);
    }
}

Formula Definitions::expand(const Statement& statement, const Formulas& arguments)
{
    if (!m_expanding.insert(&statement).second)
        throw InputError(inQuotes(statement.name) + " is defined in terms of itself.", statement.place);

    Bindings bound;
    for (std::size_t i = 0; i < arguments.size(); ++i)
        bound.emplace(statement.arguments[i], arguments[i]);
    Bindings outer = std::exchange(m_arguments, std::move(bound));
    const Formula formula = formulaOf(statement, *this, m_graph, m_budget);
    m_arguments = std::move(outer);

    m_expanding.erase(&statement);
    m_used.insert(&statement);
    return formula;
}

void Definitions::expandUnused()
{
    for (const Statement& statement : m_statements) {
        if (m_used.contains(&statement))
            continue;
        if (statement.kind == Statement::Kind::Quantity)
            bind(statement.name, readQuantity(statement));
        else if (statement.kind == Statement::Kind::Function)
            expand(statement, Formulas(statement.arguments.size(), m_graph.input(0)));
    }
}

std::optional<std::size_t> Definitions::arity(const std::string& name) const
{
    if (isArgument(name) || m_values.contains(name))
        return std::nullopt;
    if (const auto found = m_definitions.find(name); found != m_definitions.end()) {
        const Statement& definition = *found->second;
        return definition.kind == Statement::Kind::Function ? std::optional(definition.arguments.size()) : std::nullopt;
    }
    return builtInArity(name);
}

Formula Definitions::call(const Token& name, const Formulas& arguments)
{
    if (const auto found = m_definitions.find(name.text); found != m_definitions.end())
        return expand(*found->second, arguments);
    return callBuiltIn(name.text, arguments);
}

Formula Definitions::value(const Token& name)
{
    if (const auto argument = m_arguments.find(name.text); argument != m_arguments.end())
        return argument->second;
    if (!m_values.contains(name.text)) {
        const auto found = m_definitions.find(name.text);
        bind(name.text, found != m_definitions.end() ? readQuantity(*found->second) : undefined(name));
    }
    return m_values.at(name.text);
}

Formula Definitions::readQuantity(const Statement& definition)
{
    const ParseBudget::Level level(m_budget, definition.place);
    return quantity(definition, expand(definition));
}

Formula Definitions::quantity(const Statement& /*definition*/, Formula rightSide)
{
    return rightSide;
}

Formula Definitions::undefined(const Token& name)
{
    if (const std::optional<double> constant = builtInConstant(name.text))
        return m_graph.constant(*constant);
    throw InputError(inQuotes(name.text) + " is not known.", name.place);
}

} // namespace phaselab
