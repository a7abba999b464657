#include "core/language/names.h"

#include "core/language/vocabulary.h"
#include "core/numeric/state.h"
#include "core/text/words.h"

namespace phaselab {
namespace {

bool isAmong(const std::string& name, const std::vector<std::string>& names)
{
    return std::ranges::find(names, name) != names.end();
}

/// Whether the bracket at `open` holds a comma of its own.
bool holdsAList(const Tokens& tokens, std::size_t open)
{
    constexpr std::size_t furthest = 2000;
    int depth = 0;
    for (std::size_t i = open; i < std::min(tokens.size(), open + furthest); ++i) {
        depth += tokens[i].kind == TokenKind::Open ? 1 : tokens[i].kind == TokenKind::Close ? -1 : 0;
        if (depth <= 0 || (depth == 1 && tokens[i].kind == TokenKind::Comma))
            return depth == 1;
    }
    return true;
}

} // namespace

Names::Names(const std::vector<Statement>& statements, const std::set<std::string>& given,
             std::vector<std::string> variables, std::string independent)
    : m_given(given), m_variables(std::move(variables)), m_independent(std::move(independent))
{
    for (const Statement& statement : statements) {
        if (statement.kind != Statement::Kind::Start && statement.kind != Statement::Kind::Next)
            declare(statement);
    }
}

void Names::declare(const Statement& statement)
{
    const std::string& name = statement.name;
    if (name == "t" && m_independent == "t")
        throw InputError("“t” is the time, which takes no equation or value.", statement.place);
    if (name == m_independent)
        throw InputError(inQuotes(name) + " is the independent variable, which takes no equation or value.",
                         statement.place);
    if (builtInFunction(name))
        throw InputError(inQuotes(name) + " is a built-in function. Choose another name.", statement.place);
    const auto [earlier, isNew] = m_definitions.emplace(name, &statement);
    if (!isNew) {
        const bool looksLikeStart = earlier->second->kind != statement.kind;
        throw InputError(inQuotes(name) + " is defined twice, first on line " +
                             std::to_string(earlier->second->place.line) + "." +
                             (looksLikeStart ? " A start is written " + name + "(0) = …." : ""),
                         statement.place);
    }
    if (statement.kind != Statement::Kind::Rate)
        return;
    if (m_variables.size() == maxVariables)
        throw InputError("A system has at most " + counted(maxVariables, "variable") + ".", statement.place);
    m_variables.push_back(name);
}

const Statement* Names::definition(const std::string& name) const
{
    const auto found = m_definitions.find(name);
    return found == m_definitions.end() ? nullptr : found->second;
}

bool Names::isVariable(const std::string& name, const Statement& context) const
{
    return isAmong(name, m_variables) || isAmong(name, context.arguments) || (name == m_independent && name != "t");
}

bool Names::isKnown(const std::string& name, const Statement& context) const
{
    return definition(name) != nullptr || isGiven(name) || isVariable(name, context) || builtInFunction(name) ||
           spellsGreekLetter(name);
}

bool Names::isProduct(const std::string& name, const Statement& context) const
{
    const std::vector<std::string> letters = charactersOf(name);
    return letters.size() > 1 && !isKnown(name, context) &&
           std::all_of(letters.begin() + 1, letters.end(),
                       [&](const std::string& letter) { return isVariable(letter, context); });
}

/// Refuses what the rules would read as a product or a new parameter, when it was surely meant as a call.
void Names::refuseLookalikes(const Tokens& body, std::size_t at, const Statement& context) const
{
    const Token& name = body[at];
    const bool opens = body[at + 1].kind == TokenKind::Open && !body[at + 1].followsSpace;
    if (opens && isAmong(name.text, m_variables) && body[at + 2].text == "t" && body[at + 3].kind == TokenKind::Close)
        throw InputError(inQuotes(name.text + "(t)") + " is ambiguous. Write " + inQuotes(name.text) +
                             " for the variable, or " + inQuotes(name.text + " t") + " for the product.",
                         name.place);
    // A bracket without text stands where print has none.
    if (at > 1 && body[at - 1].kind == TokenKind::Open && body[at - 1].text.empty() && !isKnown(name.text, context) &&
        (isProduct(name.text, context) || (name.text.ends_with('t') && charactersOf(name.text).size() == 2))) {
        const std::vector<std::string> letters = charactersOf(name.text);
        throw InputError(inQuotes(body[at - 2].text + " " + name.text) + " is ambiguous. Write " +
                             inQuotes(body[at - 2].text + "(" + joined(letters, " ") + ")") +
                             ", or put the brackets round " + inQuotes(letters[0]) + " alone.",
                         name.place);
    }
    if (isKnown(name.text, context) || isProduct(name.text, context))
        return;
    if (name.text == "then" && at > 0 && body[at - 1].kind == TokenKind::Close)
        throw InputError("Write a condition as if(x < 1, a, b).", name.place);
    const std::vector<std::string> functions = builtInFunctionNames();
    const std::string suggestion = didYouMean(name.text, functions);
    if (opens && name.text.size() > 2 && !suggestion.empty())
        throw InputError("There is no function " + inQuotes(name.text) + "." + suggestion, name.place);
    for (const std::string& function : functions) {
        if (name.text.starts_with(function) && isVariable(name.text.substr(function.size()), context))
            throw InputError(inQuotes(name.text) + " is not known. Did you mean " +
                                 inQuotes(function + "(" + name.text.substr(function.size()) + ")") + "?",
                             name.place);
    }
}

Tokens Names::spelledOut(const Tokens& side, const Statement& statement) const
{
    Tokens tokens;
    for (std::size_t i = 0; i < side.size(); ++i) {
        Token token = side[i];
        // A value may be named “if” too, but only a function takes a list.
        if (token.text == "if" && holdsAList(side, i + 1) &&
            (definition("if") == nullptr || definition("if")->kind != Statement::Kind::Function)) {
            token.text = conditional;
            tokens.push_back(token);
            continue;
        }
        if (isLaterFunction(token.text) && !isKnown(token.text, statement) && !isProduct(token.text, statement) &&
            side[i + 1].kind == TokenKind::Open) {
            token.text = markedAsCall(token.text);
            tokens.push_back(token);
            continue;
        }
        if (token.kind == TokenKind::Name)
            refuseLookalikes(side, i, statement);
        if (token.kind != TokenKind::Name || !isProduct(token.text, statement)) {
            tokens.push_back(token);
            continue;
        }
        for (const std::string& letter : charactersOf(side[i].text)) {
            token.text = letter;
            tokens.push_back(token);
            ++token.place.column;
            token.followsSpace = true;
        }
    }
    return tokens;
}

} // namespace phaselab
