#include "core/model/model.h"

#include "core/language/definitions.h"
#include "core/language/names.h"
#include "core/language/vocabulary.h"
#include "core/text/words.h"

#include <limits>
#include <utility>

namespace phaselab {

namespace {

using StatementKind = Statement::Kind;

constexpr std::size_t noInput = std::numeric_limits<std::size_t>::max();

/// Completes a model whose statements and variables are known. Constants and names without a meaning become its
/// parameters.
class ModelReader : private Definitions {
public:
    ModelReader(Model& model, const std::set<std::string>& given, Graph& graph, ParseBudget& budget)
        : Definitions(model.statements, graph, budget), m_model(model), m_given(given), m_graph(graph)
    {
        for (std::size_t i = 0; i < model.variables.size(); ++i)
            bind(model.variables[i], graph.input(i));
        bind("t", graph.input(timeInput()));
    }

    void read()
    {
        Formulas rates;
        for (const Statement& statement : m_model.statements) {
            if (statement.kind == StatementKind::Rate)
                rates.push_back(expand(statement));
        }
        const Formulas start = readStart();
        expandUnused();
        collectEquations();

        const std::size_t inputCount = timeInput() + 1 + m_model.parameters.size();
        m_model.rates = Program(rates, inputCount);
        m_model.start = Program(start, inputCount);
    }

private:
    std::size_t timeInput() const { return m_model.variables.size(); }

    Formula undefined(const Token& name) override
    {
        if (builtInConstant(name.text) && !m_given.contains(name.text))
            return Definitions::undefined(name);
        return addParameter({name.text, std::nullopt, name.place});
    }

    Formula quantity(const Statement& definition, Formula rightSide) override
    {
        if (firstInputOf(rightSide) != noInput)
            return rightSide;

        const double value = evaluate(Program({&rightSide, 1}, 0), {}).front();
        if (!std::isfinite(value))
            throw InputError(inQuotes(definition.name) + " is not a finite number.", definition.place);
        return addParameter({definition.name, value, definition.place});
    }

    /// The lowest input that a formula reads. The table grows with the graph, so no node is visited twice.
    std::size_t firstInputOf(Formula formula)
    {
        while (m_firstInputs.size() <= formula.id()) {
            const Node& node = m_graph.node(static_cast<NodeId>(m_firstInputs.size()));
            std::size_t first = node.op == Op::Input ? static_cast<std::size_t>(node.value) : noInput;
            for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(node.op)); ++i)
                first = std::min(first, m_firstInputs[node.operands[i]]);
            m_firstInputs.push_back(first);
        }
        return m_firstInputs[formula.id()];
    }

    Formula addParameter(Model::Parameter parameter)
    {
        m_model.parameters.push_back(std::move(parameter));
        return m_graph.input(timeInput() + m_model.parameters.size());
    }

    Formulas readStart()
    {
        const std::vector<std::string>& variables = m_model.variables;
        std::map<std::string, Formula> values;
        Place place;
        for (const Statement& statement : m_model.statements) {
            if (statement.kind != StatementKind::Start)
                continue;
            place = statement.place;
            if (std::ranges::find(variables, statement.name) == variables.end())
                throw InputError(inQuotes(statement.name) + " has a start but no equation.", place);
            const Formula formula = expand(statement);
            if (firstInputOf(formula) <= timeInput())
                throw InputError("A start cannot depend on a variable or on the time.", place);
            if (!values.emplace(statement.name, formula).second)
                throw InputError("The start of " + inQuotes(statement.name) + " is given twice.", place);
        }
        if (values.empty())
            return {};

        Formulas start;
        for (const std::string& variable : variables) {
            if (!values.contains(variable))
                throw InputError("The start is incomplete: " + variable + "(0) is missing.", place);
            start.push_back(values.at(variable));
        }
        return start;
    }

    void collectEquations()
    {
        std::set<std::string> parameters;
        for (const Model::Parameter& parameter : m_model.parameters)
            parameters.insert(parameter.name);
        const std::vector<std::string> lines = linesOf(m_model.text);
        for (const Statement& statement : m_model.statements) {
            const std::string_view line = lines[static_cast<std::size_t>(statement.place.line - 1)];
            if (statement.kind != StatementKind::Start && !parameters.contains(statement.name))
                m_model.equations.emplace_back(trimmed(line.substr(0, line.find('#'))));
        }
    }

    Model& m_model;
    const std::set<std::string>& m_given;
    Graph& m_graph;
    std::vector<std::size_t> m_firstInputs;
};

} // namespace

Model parseModel(std::string_view text, const std::set<std::string>& given)
{
    Model model;
    model.text = text;
    model.statements = readStatements(text);
    const Names names(model.statements, given);
    for (Statement& statement : model.statements) {
        if (statement.kind == StatementKind::Next)
            throw InputError("A line with “next” belongs to a scheme. Type it under “Add Your Own Scheme”, or in a "
                             "scene's [[typed_schemes]].",
                             statement.place);
        statement.body = names.spelledOut(statement);
    }
    model.variables = names.variables();
    if (model.variables.empty())
        throw InputError("There is no equation. An equation looks like x' = x (1 - x).");

    Graph graph;
    ParseBudget budget;
    ModelReader(model, given, graph, budget).read();
    return model;
}

std::optional<State> typedStart(const Model& model, StateView parameters)
{
    if (model.start.outputs().empty())
        return std::nullopt;
    Evaluator<double> evaluator(model.start);
    evaluator.setInputs(parameters, model.variables.size() + 1);
    evaluator.run();
    return evaluator.outputs();
}

} // namespace phaselab
