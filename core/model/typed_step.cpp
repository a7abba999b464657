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

/// Makes one name of `next x`, and one of `x'`.
Tokens withCompoundNames(const Tokens& tokens)
{
    Tokens result;
    for (const Token& token : tokens) {
        const bool followsName = !result.empty() && result.back().kind == TokenKind::Name;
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
    std::vector<Statement> statements = readStatements(text);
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
        statement.body = withCompoundNames(names.spelledOut(statement.body, statement));
    return statements;
}

/// A scheme's own definitions, inside those of its model.
class StepScope : public Definitions {
public:
    StepScope(const std::vector<Statement>& statements, Definitions& model, const std::set<std::string>& known,
              Graph& graph, ParseBudget& budget)
        : Definitions(statements, graph, budget), m_model(model), m_known(known.begin(), known.end())
    {
    }

    std::optional<std::size_t> arity(const std::string& name) const override
    {
        return knows(name) || isArgument(name) ? Definitions::arity(name) : m_model.arity(name);
    }

    Formula call(const Token& name, const Formulas& arguments) override
    {
        return knows(name.text) ? Definitions::call(name, arguments) : m_model.call(name, arguments);
    }

private:
    Formula undefined(const Token& name) override
    {
        if (m_model.knows(name.text) || builtInConstant(name.text))
            return m_model.value(name);
        if (name.text.starts_with("next ") && m_model.knows(name.text.substr(5) + "'"))
            throw InputError(
                inQuotes(name.text) +
                    " is not known yet. Only a later line can use it, so solve an implicit step for it first.",
                name.place);
        throw InputError(inQuotes(name.text) + " is not known here." + didYouMean(name.text, m_known), name.place);
    }

    Definitions& m_model;
    std::vector<std::string> m_known;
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
    const std::size_t hInput = model.rates.inputCount();
    Definitions ofModel(model.statements, graph, budget);
    bindModel(ofModel, model, graph.inputs(0, hInput));

    std::set<std::string> known = namesOf(model);
    for (const auto& [name, input] :
         {std::pair(stepSizeName(model), hInput), {"phi", hInput + 1}, {"φ", hInput + 1}, {"ϕ", hInput + 1}}) {
        if (known.insert(name).second)
            ofModel.bind(name, graph.input(input));
    }

    const std::vector<Statement> statements = readStepStatements(model, text, known);
    StepScope scope(statements, ofModel, known, graph, budget);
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

    TypedStep step{Program(next, hInput + 2)};
    if (!step.next.reads(hInput) && !step.usesPhi()) {
        const std::string name = stepSizeName(model);
        throw InputError("The scheme never uses the step size " + name + "." +
                             (name == "h" ? "" : " Here “h” is the model's own."),
                         end);
    }
    return step;
}

} // namespace phaselab
