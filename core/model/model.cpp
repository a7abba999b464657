#include "core/model/model.h"

#include "core/language/definitions.h"
#include "core/language/names.h"
#include "core/language/printed_system.h"
#include "core/language/printer.h"
#include "core/language/vocabulary.h"
#include "core/text/numbers.h"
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
        bind(model.independent, graph.input(timeInput()));
    }

    void read()
    {
        Formulas rates;
        for (const Statement& statement : m_model.statements) {
            if (statement.kind == StatementKind::Rate)
                rates.push_back(expand(statement));
        }
        for (const Statement& statement : m_model.statements) {
            if (statement.kind == StatementKind::Quantity && !m_quantities.contains(statement.name))
                m_model.observables.push_back(statement.name);
        }
        const Formulas start = readStart();
        expandUnused();
        const Formulas quantities = collectQuantities();
        collectEquations();

        const std::size_t inputCount = timeInput() + 1 + m_model.parameters.size();
        m_model.rates = Program(rates, inputCount);
        m_model.start = Program(start, inputCount);
        m_model.quantities = Program(quantities, inputCount);
    }

private:
    std::size_t timeInput() const { return m_model.variables.size(); }

    Formula undefined(const Token& name) override
    {
        if (builtInConstant(name.text) && !m_given.contains(name.text))
            return Definitions::undefined(name);
        // A rate may use another variable's.
        for (const Statement& statement :
             name.text.ends_with('\'') ? std::span(m_model.statements) : std::span<Statement>()) {
            if (statement.kind == StatementKind::Rate && statement.name + "'" == name.text)
                return expand(statement);
        }
        if (name.text.ends_with('\''))
            throw InputError(inQuotes(name.text) + " has no equation of its own.", name.place);
        return addParameter({name.text, std::nullopt, name.place});
    }

    Formula quantity(const Statement& definition, Formula rightSide) override
    {
        m_quantities.emplace(definition.name, rightSide);
        if (firstInputOf(rightSide) != noInput)
            return rightSide;

        const double value = evaluate(Program({&rightSide, 1}, 0), {}).front();
        if (!std::isfinite(value))
            throw InputError(inQuotes(definition.name) + " is not a finite number.", definition.place);
        return addParameter({definition.name,
                             value,
                             definition.place,
                             {definition.body.front().place.column, definition.body.back().place.column}});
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

    static double timeOf(const Statement& start)
    {
        Graph graph;
        ParseBudget budget;
        const std::vector<Statement> none;
        Definitions constants(none, graph, budget);
        const Formula formula = parseExpression(start.left, constants, graph, budget);
        const double time = evaluate(Program({&formula, 1}, 0), {}).front();
        if (!(std::abs(time) <= latestStart))
            throw InputError("The time of a start must be a number of at most 10¹² in size.", start.place);
        return time;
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
            const double time = statement.left.empty() ? 0 : timeOf(statement);
            if (!values.empty() && time != m_model.startTime)
                throw InputError("Every part of a start must be given at the same " + m_model.independent + ".", place);
            m_model.startTime = time;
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
                throw InputError("The start is incomplete: " + variable + "(" + exactText(m_model.startTime) +
                                     ") is missing.",
                                 place);
            start.push_back(values.at(variable));
        }
        return start;
    }

    Formulas collectQuantities()
    {
        const auto isConstant = [this](const std::string& name) {
            return firstInputOf(m_quantities.at(name)) > timeInput();
        };
        std::erase_if(m_model.observables, isConstant);
        Formulas formulas;
        for (const Statement& statement : m_model.statements) {
            if (statement.kind == StatementKind::Quantity && !isConstant(statement.name)) {
                m_model.quantityNames.push_back(statement.name);
                formulas.push_back(m_quantities.at(statement.name));
            }
        }
        return formulas;
    }

    void collectEquations()
    {
        std::set<std::string> parameters;
        for (const Model::Parameter& parameter : m_model.parameters)
            parameters.insert(parameter.name);
        const std::vector<std::string> lines = linesOf(m_model.text);
        int number = 0;
        std::vector<std::string> characters;
        for (const Statement& statement : m_model.statements) {
            if (statement.kind == StatementKind::Start || statement.isImplied || parameters.contains(statement.name))
                continue;
            if (std::exchange(number, statement.place.line) != statement.place.line)
                characters = charactersOf(lines[static_cast<std::size_t>(number - 1)]);
            const std::string typed = joined({characters.begin() + statement.place.column - 1,
                                              characters.begin() + statement.body.back().place.column - 1},
                                             "");
            const bool isForeign = typed.find_first_of("\\[&$") != std::string::npos || characters.front() == "\\";
            m_model.equations.emplace_back(isForeign ? understood(statement, m_model.statements) : trimmed(typed));
        }
    }

    Model& m_model;
    const std::set<std::string>& m_given;
    Graph& m_graph;
    std::vector<std::size_t> m_firstInputs;
    std::map<std::string, Formula> m_quantities;
};

void findLookalikeCalls(Model& model)
{
    std::set<std::string> beforeABracket;
    for (const Statement& statement : model.statements) {
        for (std::size_t i = 1; i < statement.body.size(); ++i) {
            if (statement.body[i].kind == TokenKind::Open && !statement.body[i].followsSpace)
                beforeABracket.insert(statement.body[i - 1].text);
        }
    }
    for (Model::Parameter& parameter : model.parameters)
        parameter.looksLikeACall = beforeABracket.contains(parameter.name);
}

Model modelOf(std::string_view text, PrintedSystem system, const std::set<std::string>& given)
{
    Model model;
    model.text = text;
    model.statements = std::move(system.statements);
    model.independent = system.independent;
    const Names names(model.statements, given, {}, model.independent);
    for (Statement& statement : model.statements) {
        if (statement.kind == StatementKind::Next)
            throw InputError("A line with “next” belongs to a scheme. Type it under “Add Your Own Scheme”, or in a "
                             "scene's [[typed_schemes]].",
                             statement.place);
        statement.body = names.spelledOut(statement.body, statement);
        statement.left = names.spelledOut(statement.left, statement);
    }
    model.variables = names.variables();
    if (model.variables.empty())
        throw InputError("There is no equation. An equation looks like x' = x (1 - x).");

    Graph graph;
    ParseBudget budget;
    ModelReader(model, given, graph, budget).read();
    findLookalikeCalls(model);
    return model;
}

bool lacksAValue(const Model& model, const std::set<std::string>& given,
                 const std::function<bool(const std::string&)>& isMeant)
{
    return std::ranges::any_of(model.parameters, [&](const Model::Parameter& each) {
        return !each.value && !given.contains(each.name) && isMeant(each.name);
    });
}

/// In a single equation, an x that has no value is the independent variable.
Model withIndependent(std::string_view text, PrintedSystem system, const std::set<std::string>& given)
{
    Model model = modelOf(text, system, given);
    const auto isEquation = [](const Statement& each) { return each.kind == StatementKind::Rate && !each.isImplied; };
    if (model.independent != "t" || std::ranges::count_if(model.statements, isEquation) > 1 ||
        model.rates.reads(model.variables.size()) || text.find("dt") != std::string_view::npos ||
        !lacksAValue(model, given, [](const std::string& name) { return name == "x"; }))
        return model;
    system.independent = "x";
    return modelOf(text, std::move(system), given);
}

std::optional<Model> plainModel(std::string_view text, const std::set<std::string>& given)
{
    try {
        Model model = withIndependent(text, {readStatements(text)}, given);
        // It would take the sec of “sec x” for a parameter.
        return lacksAValue(model, given, isLaterFunction) ? std::nullopt : std::optional(std::move(model));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Model inEitherNotation(std::string_view text, const std::set<std::string>& given)
{
    if (std::optional<Model> plain = plainModel(text, given))
        return std::move(*plain);
    try {
        return withIndependent(text, readAsPrinted(text, given), given);
    } catch (const InputError& error) {
        // A name such as power may be a parameter after all.
        try {
            return withIndependent(text, {readStatements(text)}, given);
        } catch (const InputError&) {
            throw InputError(error);
        }
    }
}

} // namespace

Model parseModel(std::string_view text, const std::set<std::string>& given)
{
    Model model = inEitherNotation(text, given);
    // A sec that is a parameter in one place is one everywhere, as it will be once it has a value.
    std::set<std::string> known = given;
    for (const Model::Parameter& each : model.parameters) {
        if (!each.value && isLaterFunction(each.name))
            known.insert(each.name);
    }
    return known == given ? std::move(model) : inEitherNotation(text, known);
}

Model delayed(Model model, double time)
{
    Graph graph;
    Formulas inputs = graph.inputs(0, model.rates.inputCount());
    inputs[model.variables.size()] = time + inputs[model.variables.size()];
    const auto asTyped = [&](std::size_t /*instruction*/, Op op, Formula a, Formula b, Formula c) {
        return graph.literal(op, a, b, c);
    };
    model.rates = Program(model.rates(inputs, asTyped), inputs.size());
    model.recordings = std::make_shared<Recordings>();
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
