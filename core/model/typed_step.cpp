#include "core/model/typed_step.h"

#include "core/language/definitions.h"
#include "core/language/names.h"
#include "core/language/vocabulary.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

std::set<std::string> namesOf(const Model& model)
{
    std::set<std::string> names;
    if (model.independent != "t")
        names.insert(model.independent);
    for (const Statement& statement : model.statements)
        names.insert(statement.name);
    for (const Model::Parameter& parameter : model.parameters)
        names.insert(parameter.name);
    return names;
}

std::string nextOf(const std::string& variable)
{
    return "next " + variable;
}

/// How many entries the square bracket at `open` holds.
std::size_t entriesIn(const Tokens& tokens, std::size_t open)
{
    std::size_t entries = 1;
    int depth = 0;
    for (const Token& token : std::span(tokens).subspan(open)) {
        depth += token.kind == TokenKind::Open ? 1 : token.kind == TokenKind::Close ? -1 : 0;
        entries += depth == 1 && token.kind == TokenKind::Comma ? 1 : 0;
        if (depth == 0 && token.text == "]")
            return entries;
        if (depth == 0)
            break;
    }
    throw InputError("This bracket is never closed: a “]” is missing.", tokens[open].place);
}

/// Makes one name of `next x`, and one of `x'`. Before a square bracket, that is the function `x'(N)` of N entries.
Tokens withCompoundNames(const Tokens& tokens, const std::vector<std::string>& variables)
{
    Tokens result;
    std::vector<char> brackets;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const bool followsName = !result.empty() && result.back().kind == TokenKind::Name;
        if (token.kind == TokenKind::Open)
            brackets.push_back(token.text == "[" ? ']' : ')');
        if (token.text == "]" && (brackets.empty() || brackets.back() != ']'))
            throw InputError("This “]” closes no square bracket.", token.place);
        if (token.kind == TokenKind::Close && !brackets.empty())
            brackets.pop_back();
        if (token.text == "[") {
            const std::string example = variables[0] + "'[" + joined(variables) + "]";
            if (!followsName ||
                std::ranges::none_of(variables, [&](const std::string& x) { return x + "'" == result.back().text; }))
                throw InputError("Square brackets belong after a rate, as in " + example +
                                     ". Elsewhere use round ones.",
                                 token.place);
            const std::size_t entries = entriesIn(tokens, i);
            if (entries != variables.size() && entries != variables.size() + 1)
                throw InputError("A rate takes a value for each variable, as in " + example +
                                     ", and may take the time after them. This has " + std::to_string(entries) + ".",
                                 token.place);
            result.back().text += "(" + std::to_string(entries) + ")";
        }
        if (followsName && token.kind == TokenKind::Prime)
            result.back().text += "'";
        else if (followsName && token.kind == TokenKind::Name && result.back().text == "next")
            result.back().text = nextOf(token.text);
        else
            result.push_back(token);
    }
    return result;
}

std::vector<Statement> readStepStatements(const Model& model, std::string_view text, const std::set<std::string>& known)
{
    std::vector<Statement> statements = readStatements(text, Notation::OfAScheme);
    for (const Statement& statement : statements) {
        const std::string& name = statement.name;
        const bool isVariable = std::ranges::count(model.variables, name) > 0;
        if (statement.kind == Statement::Kind::Next) {
            if (!isVariable)
                throw InputError(inQuotes(name) + " is not a variable. The variables are " + joined(model.variables) +
                                     ".",
                                 statement.place);
        } else if (isVariable || statement.kind == Statement::Kind::Rate || statement.kind == Statement::Kind::Start) {
            throw InputError("A scheme gives each variable its new value, as in " + inQuotes(nextOf(name) + " = …") +
                                 ".",
                             statement.place);
        } else if (known.contains(name)) {
            throw InputError(inQuotes(name) + " has a meaning already. Choose another name.", statement.place);
        }
    }
    const Names names(statements, known, model.variables);
    for (Statement& statement : statements)
        statement.body = withCompoundNames(names.spelledOut(statement.body, statement), model.variables);
    return statements;
}

/// A scheme's own definitions, inside those of its model.
class StepScope : public Definitions {
public:
    StepScope(const std::vector<Statement>& statements, const Model& model, Definitions& ofModel,
              const std::set<std::string>& known, Graph& graph, ParseBudget& budget)
        : Definitions(statements, graph, budget), m_model(model), m_ofModel(ofModel), m_budget(budget),
          m_known(known.begin(), known.end()), m_inputs(graph.inputs(0, model.rates.inputCount())),
          m_estimates(graph.inputs(m_inputs.size(), model.variables.size()))
    {
    }

    std::optional<std::size_t> arity(const std::string& name) const override
    {
        if (const std::size_t prime = name.find("'("); prime != std::string::npos)
            return std::stoul(name.substr(prime + 2));
        return knows(name) || isArgument(name) ? Definitions::arity(name) : m_ofModel.arity(name);
    }

    Formula call(const Token& name, const Formulas& arguments) override
    {
        const std::size_t prime = name.text.find("'(");
        if (prime == std::string::npos)
            return knows(name.text) ? Definitions::call(name, arguments) : m_ofModel.call(name, arguments);
        Formulas inputs = m_inputs;
        std::ranges::copy(arguments, inputs.begin());
        return ratesAt(inputs, name.place)[positionOf(name.text.substr(0, prime))];
    }

    Formula value(const Token& name) override
    {
        const std::size_t size = m_estimates.size();
        if (const std::size_t i =
                name.text.ends_with('\'') ? positionOf(name.text.substr(0, name.text.size() - 1)) : size;
            i < size)
            return ratesAt(m_inputs, name.place)[i];
        if (const std::size_t i = name.text.starts_with("next ") ? positionOf(name.text.substr(5)) : size;
            i < size && !knows(name.text))
            return m_estimates[i];
        return Definitions::value(name);
    }

    bool usesRates() const { return !m_stages.empty(); }

    int explicitStages() const
    {
        return static_cast<int>(std::ranges::count_if(m_stages, [this](const auto& stage) {
            const Formulas parts = partsOf(stage.first);
            return std::ranges::find_first_of(parts, m_estimates) == parts.end();
        }));
    }

private:
    std::size_t positionOf(const std::string& variable) const
    {
        return static_cast<std::size_t>(std::ranges::find(m_model.variables, variable) - m_model.variables.begin());
    }

    Formulas ratesAt(const Formulas& inputs, Place place)
    {
        if (const auto known = std::ranges::find(m_stages, inputs, &Stage::first); known != m_stages.end())
            return known->second;
        for (std::size_t i = 0; !m_stages.empty() && i < m_model.rates.instructions().size(); ++i)
            m_budget.spendOperation(place);
        return m_stages.emplace_back(inputs, m_model.rates(inputs)).second;
    }

    Formula undefined(const Token& name) override
    {
        if (m_ofModel.knows(name.text) || builtInConstant(name.text))
            return m_ofModel.value(name);
        throw InputError(inQuotes(name.text) + " is not known here." + didYouMean(name.text, m_known), name.place);
    }

    /// The model's inputs, and its rates there.
    using Stage = std::pair<Formulas, Formulas>;

    const Model& m_model;
    Definitions& m_ofModel;
    ParseBudget& m_budget;
    std::vector<std::string> m_known;
    Formulas m_inputs;
    Formulas m_estimates;
    std::vector<Stage> m_stages;
};

void bindModel(Definitions& scope, const Model& model, const Formulas& inputs)
{
    const std::size_t size = model.variables.size();
    const Formulas rates = model.rates(inputs);
    for (std::size_t i = 0; i < size; ++i) {
        scope.bind(model.variables[i], inputs[i]);
        scope.bind(model.variables[i] + "'", rates[i]);
    }
    scope.bind(model.independent, inputs[size]);
    for (std::size_t i = 0; i < model.parameters.size(); ++i)
        scope.bind(model.parameters[i].name, inputs[size + 1 + i]);
}

} // namespace

std::string stepSizeName(const Model& model)
{
    const std::set<std::string> taken = namesOf(model);
    if (!taken.contains("h"))
        return "h";
    return taken.contains("dt") ? "Δt" : "dt";
}

TypedStep parseStep(const Model& model, std::string_view text)
{
    Graph graph;
    ParseBudget budget;
    const std::size_t hInput = model.rates.inputCount() + model.variables.size();
    Definitions ofModel(model.statements, graph, budget);
    bindModel(ofModel, model, graph.inputs(0, model.rates.inputCount()));

    std::set<std::string> known = namesOf(model);
    for (const auto& [name, input] :
         {std::pair(stepSizeName(model), hInput), {"phi", hInput + 1}, {"φ", hInput + 1}, {"ϕ", hInput + 1}}) {
        if (known.insert(name).second)
            ofModel.bind(name, graph.input(input));
    }

    const std::vector<Statement> statements = readStepStatements(model, text, known);
    StepScope scope(statements, model, ofModel, known, graph, budget);
    for (const Statement& statement : statements) {
        if (statement.kind != Statement::Kind::Next)
            continue;
        if (scope.knows(nextOf(statement.name)))
            throw InputError(inQuotes(nextOf(statement.name)) + " is given twice.", statement.place);
        scope.bind(nextOf(statement.name), scope.expand(statement));
    }

    const Place end{statements.empty() ? 1 : statements.back().place.line, 0};
    Formulas next;
    for (const std::string& variable : model.variables) {
        if (!scope.knows(nextOf(variable)))
            throw InputError("The line " + inQuotes(nextOf(variable) + " = …") + " is missing.", end);
        next.push_back(scope.value({TokenKind::Name, nextOf(variable), end}));
    }
    scope.expandUnused();

    TypedStep step{Program(next, hInput + 2), scope.explicitStages(), scope.usesRates()};
    if (!step.next.reads(hInput) && !step.usesPhi()) {
        const std::string name = stepSizeName(model);
        throw InputError("The scheme never uses the step size " + name + "." +
                             (name == "h" ? "" : " Here “h” is the model's own."),
                         end);
    }
    return step;
}

} // namespace phaselab
