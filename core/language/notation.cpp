#include "core/language/notation.h"

#include "core/language/vocabulary.h"
#include "core/text/words.h"

#include <numeric>

namespace phaselab {

namespace {

using enum TokenKind;

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> words)
{
    return std::ranges::find(words, text) != words.end();
}

/// Rewrites LaTeX's commands. What a command adds after its arguments waits until their closing braces.
class LatexReader {
public:
    explicit LatexReader(const Tokens& tokens) : m_tokens(tokens), m_partners(partnersOf(tokens)) {}

    Tokens read()
    {
        for (; m_at < m_tokens.size(); ++m_at) {
            const Token& token = m_tokens[m_at];
            if (token.kind == Command)
                readCommand(token);
            else if (!m_dropped.contains(m_at))
                readPlain(token);
            if (const auto waiting = m_after.find(m_at); waiting != m_after.end())
                m_result.insert(m_result.end(), waiting->second.begin(), waiting->second.end());
        }
        return std::move(m_result);
    }

private:
    bool opensGroup(std::size_t at) const { return m_tokens[at].text == "{" && m_partners[at] > at; }

    /// The position of the brace that ends a command's argument.
    std::size_t endOfArgument(const Token& command, std::size_t at) const
    {
        if (!opensGroup(at))
            throw InputError(inQuotes(command.text) + " needs its argument in braces.", command.place);
        return m_partners[at];
    }

    void unwrap(std::size_t open) { m_dropped.insert({open, m_partners[open]}); }

    void readPlain(const Token& token)
    {
        // An index in braces is part of its name, and an exponent that is one number needs no brackets.
        if (token.text == "{" && m_partners[m_at] > m_at && !m_result.empty() && m_result.back().text.ends_with('_')) {
            for (const std::size_t end = m_partners[m_at]; m_at < end;) {
                if (const Token& part = m_tokens[++m_at]; part.kind == Name || part.kind == Number)
                    m_result.back().text += part.text;
            }
        } else if (token.text == "{" && m_partners[m_at] == m_at + 2 && m_at > 0 && m_tokens[m_at - 1].kind == Caret) {
            unwrap(m_at);
        } else {
            m_result.push_back(token);
        }
    }

    void readFraction(const Token& command)
    {
        const std::size_t middle = endOfArgument(command, m_at + 1);
        const std::size_t end = endOfArgument(command, middle + 1);
        const auto beginsWithD = [this](std::size_t open) {
            const std::size_t first = m_tokens[open + 1].kind == Command && opensGroup(open + 2) ? open + 3 : open + 1;
            return m_tokens[first].kind == Name && m_tokens[first].text.starts_with('d') &&
                   std::none_of(&m_tokens[open], &m_tokens[std::min(m_partners[open], open + 12)],
                                [](const Token& each) { return each.kind == Plus || each.kind == Minus; });
        };
        m_after[middle].push_back(replacing(command, Slash, "/"));
        m_result.push_back(replacing(command, Open, "("));
        m_after[end].push_back(replacing(m_tokens[end], Close, ")"));
        // A derivative is known by its bare dx/dt.
        if (beginsWithD(m_at + 1) && beginsWithD(middle + 1) &&
            (end == middle + 3 || m_tokens[end - 1].text.ends_with('t') || m_tokens[end - 1].text == "x" ||
             m_tokens[end - 1].kind == Number || m_tokens[end - 1].kind == Close)) {
            unwrap(m_at + 1);
            unwrap(middle + 1);
        }
    }

    void readRoot(const Token& command)
    {
        if (m_tokens[m_at + 1].text != "[" || m_partners[m_at + 1] != m_at + 3)
            return m_result.push_back(replacing(command, Name, "sqrt"));
        const Token& degree = m_tokens[m_at + 2];
        m_at += 3;
        m_after[endOfArgument(command, m_at + 1)] = {replacing(degree, Caret, "^"),
                                                     replacing(degree, Open, "("),
                                                     replacing(degree, Number, "1", 1),
                                                     replacing(degree, Slash, "/"),
                                                     degree,
                                                     replacing(degree, Close, ")")};
    }

    void readCommand(const Token& command)
    {
        const std::string name = command.text.substr(1);
        if (isOneOf(name, {"frac", "dfrac", "tfrac"})) {
            readFraction(command);
        } else if (name == "sqrt") {
            readRoot(command);
        } else if (isOneOf(name, {"dot", "ddot", "dddot"})) {
            const std::size_t last = opensGroup(m_at + 1) ? m_partners[m_at + 1] : m_at + 1;
            if (opensGroup(m_at + 1))
                unwrap(m_at + 1);
            if (m_tokens[last].kind != End)
                m_after[last].assign(name.size() - 2, replacing(command, Prime, "'"));
        } else if (isOneOf(name, {"mathrm", "text", "operatorname", "mathit"})) {
            endOfArgument(command, m_at + 1);
            unwrap(m_at + 1);
        } else if (name == "begin" || name == "end") {
            m_at = endOfArgument(command, m_at + 1);
        } else if (name == "prime") {
            if (!m_result.empty() && m_result.back().kind == Caret)
                m_result.pop_back();
            m_result.push_back(replacing(command, Prime, "'"));
        } else if (!isOneOf(name, {"left", "right", "big", "Big", "bigl", "bigr", "quad", "qquad", "displaystyle"})) {
            m_result.push_back(symbolOf(command, name));
        }
    }

    static Token symbolOf(const Token& command, std::string name)
    {
        if (name == "cdot" || name == "times")
            return replacing(command, Times, "*");
        if (isOneOf(name, {"le", "leq", "ge", "geq", "ne", "neq"}))
            return replacing(command, Comparison, name[0] == 'l' ? "<=" : name[0] == 'g' ? ">=" : "!=");
        if (isOneOf(name, {"lvert", "rvert", "vert"}))
            return replacing(command, Bar, "|");
        name.erase(0, name.starts_with("var") && name.size() > 3 ? 3 : 0);
        if (!spellsGreekLetter(name.substr(0, name.find('_'))) && !builtInFunction(name) && !isLaterFunction(name))
            throw InputError("LaTeX's " + inQuotes(command.text) + " has no meaning in an equation.", command.place);
        Token token = replacing(command, Name, name);
        token.followsSpace = true;
        return token;
    }

    const Tokens& m_tokens;
    std::vector<std::size_t> m_partners;
    std::size_t m_at = 0;
    std::set<std::size_t> m_dropped;
    std::map<std::size_t, Tokens> m_after;
    Tokens m_result;
};

/// Mathematica's functions begin with a capital, and its E is a base.
void lowerCapitals(Tokens& tokens)
{
    const auto isCall = [](const Token& a, const Token& b) { return a.kind == Prime && b.text == "["; };
    const bool isMathematica = std::ranges::adjacent_find(tokens, isCall) != tokens.end();
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        std::string lower = tokens[i].text;
        std::ranges::transform(lower, lower.begin(), [](char each) {
            return each >= 'A' && each <= 'Z' ? static_cast<char>(each - 'A' + 'a') : each;
        });
        if ((tokens[i + 1].text == "[" && (builtInFunction(lower) || isLaterFunction(lower))) ||
            (isMathematica && (tokens[i].text == "Pi" || (tokens[i].text == "E" && tokens[i + 1].kind == Caret))))
            tokens[i].text = lower;
    }
}

/// A comma parts two statements only if an “=” stands on either side, so that 0,5 is still refused.
std::vector<Tokens> splitStatements(const Tokens& tokens)
{
    const std::vector<std::size_t> partners = partnersOf(tokens);
    const bool isList = tokens[0].text == "{" && partners[0] + 2 == tokens.size();
    const std::size_t end = tokens.size() - (isList ? 2 : 1);
    std::vector<Tokens> pieces(1);
    std::vector<bool> followsComma{false};
    for (std::size_t i = isList ? 1 : 0; i < end; i = std::max(i, partners[i]) + 1) {
        if (tokens[i].kind == Separator || tokens[i].kind == Comma) {
            pieces.back().push_back(tokens[i]);
            pieces.emplace_back();
            followsComma.push_back(tokens[i].kind == Comma);
        } else {
            pieces.back().insert(pieces.back().end(), &tokens[i], &tokens[std::max(i, partners[i])] + 1);
        }
    }
    pieces.back().push_back(tokens[end]);
    const auto isEquals = [](const Token& token) { return token.kind == Equals || token.text == "=="; };
    std::vector<Tokens> statements;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (followsComma[i] && !statements.empty() && pieces[i].size() > 1 && std::ranges::none_of(pieces[i], isEquals))
            statements.back().insert(statements.back().end(), pieces[i].begin(), pieces[i].end());
        else if (pieces[i].size() > 1)
            statements.push_back(pieces[i]);
    }
    for (Tokens& statement : statements) {
        statement.back() = replacing(statement.back(), End, "");
        if (const auto equals = std::ranges::find_if(statement, isEquals); equals != statement.end())
            equals->kind = Equals;
    }
    return statements;
}

Tokens withoutBars(const Tokens& tokens)
{
    Tokens result;
    // The open bars, and among them the open brackets.
    std::vector<Token> open;
    for (const Token& token : tokens) {
        const TokenKind before = result.empty() ? Open : result.back().kind;
        const bool isInBars = !open.empty() && open.back().kind == Bar;
        if (token.kind == Bar && isInBars &&
            (before == Name || before == Number || before == Close || before == Superscript)) {
            open.pop_back();
            result.push_back(replacing(token, Close, ")"));
            continue;
        }
        if ((token.kind == Close || token.kind == End) && isInBars)
            throw InputError("This “|” is never closed.", open.back().place);
        if (token.kind == Close && !open.empty())
            open.pop_back();
        if (token.kind == Bar || token.kind == Open)
            open.push_back(token);
        if (token.kind == Bar)
            result.push_back(replacing(token, Name, "abs"));
        result.push_back(token.kind == Bar ? replacing(token, Open, "(") : token);
    }
    return result;
}

/// The tokens of the exponent in sin²x or sin^2 x, which begins at `at`.
Tokens exponentAt(const Tokens& tokens, std::size_t at)
{
    const Token& name = tokens[at - 1];
    const bool isNegative =
        (tokens[at].kind == Superscript && tokens[at].value < 0) ||
        (tokens[at].kind == Caret &&
         (tokens[at + 1].kind == Minus || (tokens[at + 1].kind == Open && tokens[at + 2].kind == Minus)));
    if (isNegative)
        throw InputError("A negative power of " + inQuotes(name.text) + " is ambiguous. Write " +
                             inQuotes("a" + name.text + "(x)") + " for the inverse function, or " +
                             inQuotes("1/" + name.text + "(x)") + ".",
                         name.place);
    if (tokens[at].kind == Superscript)
        return {tokens[at]};
    return tokens[at].kind == Caret && tokens[at + 1].kind == Number ? Tokens{tokens[at], tokens[at + 1]} : Tokens();
}

/// The argument at `at` has no brackets, so nothing may follow that could belong to it.
void refuseLongArgument(const Tokens& tokens, std::size_t at, const Token& function, bool isNextAFunction)
{
    const Token& next = tokens[at + 1];
    const bool isPower = next.kind == Caret || next.kind == Superscript;
    const bool isFactor = (next.kind == Name && !isNextAFunction) || next.kind == Number;
    if (!isPower && !(isFactor && (function.kind != Root || !next.followsSpace)))
        return;
    const std::string name = function.kind == Root ? "sqrt" : function.text;
    const std::string rest =
        (next.followsSpace ? " " : "") + next.text + (next.kind == Caret ? tokens[at + 2].text : "");
    throw InputError(inQuotes(function.text + " " + tokens[at].text + rest) + " is ambiguous. Write " +
                         inQuotes(name + "(" + tokens[at].text + rest + ")") + " or " +
                         inQuotes(name + "(" + tokens[at].text + ")" + rest) + ".",
                     function.place);
}

} // namespace

std::vector<std::size_t> partnersOf(const Tokens& tokens)
{
    std::vector<std::size_t> partners(tokens.size());
    std::iota(partners.begin(), partners.end(), 0);
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].kind == Open) {
            open.push_back(i);
        } else if (tokens[i].kind == Close && !open.empty()) {
            std::swap(partners[i], partners[open.back()]);
            open.pop_back();
        }
    }
    return partners;
}

std::vector<Tokens> plainStatementsOf(std::string_view line, int lineNumber)
{
    Tokens tokens = tokenize(line, lineNumber, Notation::AsPrinted);
    const std::vector<std::size_t> partners = partnersOf(tokens);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string pair = tokens[i].text + tokens[partners[i]].text;
        if (partners[i] > i && !isOneOf(pair, {"()", "[]", "{}"}))
            throw InputError("This " + inQuotes(tokens[partners[i]].text) + " does not match the " +
                                 inQuotes(tokens[i].text) + " before it.",
                             tokens[partners[i]].place);
    }
    tokens = LatexReader(tokens).read();
    lowerCapitals(tokens);
    return splitStatements(tokens);
}

Tokens withBrackets(const Tokens& typed, const std::function<bool(const std::string&)>& isFunction)
{
    const Tokens tokens = withoutBars(typed);
    const std::vector<std::size_t> partners = partnersOf(tokens);
    const auto isCall = [&](const Token& token) {
        return token.kind == Root || (token.kind == Name && isFunction(token.text));
    };
    std::map<std::size_t, Tokens> after;
    Tokens result;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        result.push_back(token.kind == Root ? replacing(token, Name, "sqrt") : token);
        if (isCall(token)) {
            const Tokens exponent = exponentAt(tokens, i + 1);
            const std::size_t argument = i + 1 + exponent.size();
            const Token& first = tokens[argument];
            // The argument may itself be a call in brackets, as in ln|x|.
            const bool isNested = isCall(first) && tokens[argument + 1].kind == Open;
            const bool isBare = (first.kind == Name && !isCall(first)) || first.kind == Number;
            const std::size_t last = partners[isNested ? argument + 1 : argument];
            if (isBare)
                refuseLongArgument(tokens, argument, token, isCall(tokens[argument + 1]));
            if (isBare || isNested) {
                result.push_back(replacing(first, Open, ""));
                after[last].push_back(replacing(tokens[last], Close, ")"));
            }
            after[last].insert(after[last].end(), exponent.begin(), exponent.end());
            i += exponent.size();
        } else if (const auto waiting = after.find(i); waiting != after.end() && token.kind != End) {
            result.insert(result.end(), waiting->second.begin(), waiting->second.end());
        }
    }
    return result;
}

} // namespace phaselab
