#include "core/model/model.h"

#include "core/language/expression_parser.h"
#include "core/language/names.h"
#include "core/language/vocabulary.h"
#include "core/text/words.h"

#include <utility>

namespace phaselab {
namespace {

using Kind = Statement::Kind;

constexpr std::size_t noInput = std::numeric_limits<std::size_t>::max();

/// Turns statements into formulas. Definitions are read when first used, so their order does not matter, and a
/// function's body is read anew at each call, with its arguments bound.
class ModelReader : private Scope {
public:
    ModelReader(std::string_view text, const std::set<std::string>& given)
        : m_statements(readStatements(text)), m_names(m_statements, given)
    {
        m_model.text = text;
        m_model.variables = m_names.variables();
        for (const Statement& statement : m_statements)
            m_bodies.emplace(&statement, m_names.spelledOut(statement));
    }

    Model read()
    {
        Formulas rates;
        for (const std::string& variable : m_model.variables)
            rates.push_back(expand(*m_names.definition(variable)));
        const Formulas start = readStart();
        checkUnusedDefinitions();
        collectEquations();

        const std::size_t inputCount = timeInput() + 1 + m_model.parameters.size();
        m_model.rates = Program(rates, inputCount);
        m_model.start = Program(start, inputCount);
        return m_model;
    }

private:
    using Bindings = std::map<std::string, Formula>;

    std::size_t timeInput() const { return m_model.variables.size(); }

    std::optional<std::size_t> arity(const std::string& name) const override
    {
        if (m_arguments.contains(name))
            return std::nullopt;
        if (const std::optional<Op> op = builtInFunction(name))
            return operandCount(*op);
        const Statement* definition = m_names.definition(name);
        if (definition != nullptr && definition->kind == Kind::Function)
            return definition->arguments.size();
        return std::nullopt;
    }

    Formula call(const Token& name, const Formulas& arguments) override
    {
        if (const std::optional<Op> op = builtInFunction(name.text))
            return m_graph.literal(*op, arguments.front(), arguments.back());
        return expand(*m_names.definition(name.text), arguments);
    }

    Formula value(const Token& name) override
    {
        if (const auto argument = m_arguments.find(name.text); argument != m_arguments.end())
            return argument->second;
        if (!m_values.contains(name.text))
            m_values.emplace(name.text, resolve(name.text, name.place));
        return m_values.at(name.text);
    }

    Formula resolve(const std::string& name, Place place)
    {
        const auto& variables = m_model.variables;
        if (const auto found = std::find(variables.begin(), variables.end(), name); found != variables.end())
            return m_graph.input(static_cast<std::size_t>(found - variables.begin()));
        if (name == "t")
            return m_graph.input(timeInput());
        if (const Statement* definition = m_names.definition(name))
            return quantity(*definition);
        if (const std::optional<double> constant = builtInConstant(name); constant && !m_names.isGiven(name))
            return m_graph.constant(*constant);
        return addParameter({name, std::nullopt, place});
    }

    Formula quantity(const Statement& definition)
    {
        const ParseBudget::Level level(m_budget, definition.place);
        const Formula formula = expand(definition);
        if (firstInputOf(formula) != noInput)
            return formula;
        const Program program({&formula, 1}, 0);
        Evaluator<double> evaluator(program);
        evaluator.run();
        if (!std::isfinite(evaluator.output(0)))
            throw InputError(inQuotes(definition.name) + " is not a finite number.", definition.place);
        return addParameter({definition.name, evaluator.output(0), definition.place});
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

    Formula expand(const Statement& statement, const Formulas& arguments = {})
    {
        if (!m_expanding.insert(&statement).second)
            throw InputError(inQuotes(statement.name) + " is defined in terms of itself.", statement.place);
        Bindings bound;
        for (std::size_t i = 0; i < arguments.size(); ++i)
            bound.emplace(statement.arguments[i], arguments[i]);
        Bindings outer = std::exchange(m_arguments, std::move(bound));
        const Formula formula = parseExpression(m_bodies.at(&statement), *this, m_graph, m_budget);
        m_arguments = std::move(outer);
        m_expanding.erase(&statement);
        m_used.insert(&statement);
        return formula;
    }

    Formulas readStart()
    {
        Bindings values;
        Place place;
        for (const Statement& statement : m_statements) {
            if (statement.kind != Kind::Start)
                continue;
            place = statement.place;
            const Statement* rate = m_names.definition(statement.name);
            if (rate == nullptr || rate->kind != Kind::Rate)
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
        for (const std::string& variable : m_model.variables) {
            if (!values.contains(variable))
                throw InputError("The start is incomplete: " + variable + "(0) is missing.", place);
            start.push_back(values.at(variable));
        }
        return start;
    }

    void checkUnusedDefinitions()
    {
        for (const Statement& statement : m_statements) {
            if (m_used.contains(&statement))
                continue;
            if (statement.kind == Kind::Quantity)
                m_values.emplace(statement.name, quantity(statement));
            else
                expand(statement, Formulas(statement.arguments.size(), m_graph.input(0)));
        }
    }

    void collectEquations()
    {
        std::set<std::string> parameters;
        for (const Model::Parameter& parameter : m_model.parameters)
            parameters.insert(parameter.name);
        const std::vector<std::string> lines = linesOf(m_model.text);
        for (const Statement& statement : m_statements) {
            const std::string_view line = lines[static_cast<std::size_t>(statement.place.line - 1)];
            if (statement.kind != Kind::Start && !parameters.contains(statement.name))
                m_model.equations.emplace_back(trimmed(line.substr(0, line.find('#'))));
        }
    }

    std::vector<Statement> m_statements;
    Names m_names;
    std::map<const Statement*, Tokens> m_bodies;
    std::set<const Statement*> m_expanding;
    std::set<const Statement*> m_used;
    Bindings m_values;
    Bindings m_arguments;
    std::vector<std::size_t> m_firstInputs;
    Graph m_graph;
    ParseBudget m_budget;
    Model m_model;
};

} // namespace

Model parseModel(std::string_view text, const std::set<std::string>& given)
{
    return ModelReader(text, given).read();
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
