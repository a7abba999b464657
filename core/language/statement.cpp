#include "core/language/statement.h"

#include "core/text/words.h"

#include <algorithm>

namespace phaselab {
namespace {

using enum TokenKind;

bool hasShape(const Tokens& tokens, std::initializer_list<TokenKind> shape)
{
    return std::equal(tokens.begin(), tokens.end(), shape.begin(), shape.end(),
                      [](const Token& token, TokenKind kind) { return token.kind == kind; });
}

/// Name ( Name , Name … )
bool isFunctionHead(const Tokens& left)
{
    if (left.size() < 4 || left.size() % 2 != 0 || left[1].kind != Open || left.back().kind != Close)
        return false;
    for (std::size_t i = 0; i + 1 < left.size(); ++i) {
        if (i != 1 && left[i].kind != (i % 2 == 0 ? Name : Comma))
            return false;
    }
    return true;
}

std::vector<std::string> argumentsOf(const Tokens& head)
{
    constexpr std::size_t mostArguments = 32;
    std::vector<std::string> arguments;
    for (std::size_t i = 2; i < head.size(); i += 2) {
        if (std::ranges::find(arguments, head[i].text) != arguments.end())
            throw InputError("The argument " + inQuotes(head[i].text) + " appears twice.", head[i].place);
        if (arguments.size() == mostArguments)
            throw InputError("A function takes at most " + counted(mostArguments, "argument") + ".", head[i].place);
        arguments.push_back(head[i].text);
    }
    return arguments;
}

} // namespace

Statement readLeftSide(const Tokens& left, Place place)
{
    const auto statement = [place](Statement::Kind kind, const std::string& name) {
        return Statement{kind, name, place, {}, {}};
    };
    if (hasShape(left, {Name}))
        return statement(Statement::Kind::Quantity, left[0].text);
    if (hasShape(left, {Name, Prime}) || (hasShape(left, {Name, Prime, Open, Name, Close}) && left[3].text == "t"))
        return statement(Statement::Kind::Rate, left[0].text);
    if (hasShape(left, {Name, Slash, Name}) && left[2].text == "dt" && left[0].text.starts_with('d') &&
        left[0].text.size() > 1 && isLetter(charactersOf(left[0].text)[1]))
        return statement(Statement::Kind::Rate, left[0].text.substr(1));
    if (hasShape(left, {Name, Name, Slash, Name}) && left[0].text == "d" && left[3].text == "dt")
        return statement(Statement::Kind::Rate, left[1].text);
    if (hasShape(left, {Name, Open, Number, Close})) {
        if (left[2].value != 0)
            throw InputError("A start is given at time 0, as in " + left[0].text + "(0) = 1.", left[2].place);
        return statement(Statement::Kind::Start, left[0].text);
    }
    if (left.size() > 1 && left[0].text == "next" && left[1].kind == Name &&
        std::ranges::count(left, Prime, &Token::kind) + 2 == std::ssize(left))
        return statement(Statement::Kind::Next, left[1].text + std::string(left.size() - 2, '\''));
    if (isFunctionHead(left))
        return {Statement::Kind::Function, left[0].text, place, argumentsOf(left), {}};
    throw InputError("Expected a derivative such as x' or dx/dt, a name, f(u) or x(0) before “=”.", place);
}

Tokens::const_iterator findEquals(const Tokens& tokens)
{
    const auto equals = std::ranges::find(tokens, Equals, &Token::kind);
    if (equals == tokens.end())
        throw InputError("An “=” is missing. An equation looks like x' = x (1 - x).", tokens.front().place);
    return equals;
}

std::vector<Statement> readStatements(std::string_view text, Notation notation)
{
    std::vector<Statement> statements;
    int lineNumber = 0;
    for (const std::string& line : linesOf(text)) {
        const Tokens tokens = tokenize(line, ++lineNumber, notation);
        if (tokens.front().kind == End)
            continue;
        const auto equals = findEquals(tokens);
        statements.push_back(readLeftSide({tokens.begin(), equals}, tokens.front().place));
        statements.back().body.assign(equals + 1, tokens.end());
    }
    return statements;
}

} // namespace phaselab
