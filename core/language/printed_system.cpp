#include "core/language/printed_system.h"

#include "core/language/notation.h"
#include "core/language/vocabulary.h"
#include "core/numeric/state.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

using enum TokenKind;

std::string baseOf(const std::string& name)
{
    return name.substr(0, name.find('\''));
}

std::size_t orderOf(const Token& token)
{
    return token.kind == Name ? token.text.size() - baseOf(token.text).size() : 0;
}

/// A derivative in Leibniz's notation, such as d²x/dt².
struct Quotient {
    std::string variable;
    std::string independent;
    double order = 1;
    std::size_t end = 0;
};

std::optional<Quotient> quotientAt(const Tokens& tokens, std::size_t at)
{
    const auto readPower = [&] {
        const std::size_t length = tokens[at].kind == Superscript                              ? 1
                                   : tokens[at].kind == Caret && tokens[at + 1].kind == Number ? 2
                                                                                               : 0;
        at += length;
        return length == 0 ? 1 : tokens[at - 1].value;
    };
    Quotient found;
    // It reads dx, d x and d²x.
    const auto readDifferential = [&](std::string& name) {
        if (tokens[at].kind != Name || !tokens[at].text.starts_with('d'))
            return false;
        name = tokens[at++].text.substr(1);
        if (name.empty()) {
            found.order = &name == &found.variable ? readPower() : found.order;
            name = tokens[at].kind == Name ? tokens[at++].text : "";
        }
        return !name.empty() && isLetter(charactersOf(name)[0]);
    };
    if (!readDifferential(found.variable) || tokens[at].kind != Slash || (++at, !readDifferential(found.independent)) ||
        readPower() != found.order || found.order < 1 || found.order > maxVariables ||
        found.order != std::floor(found.order))
        return std::nullopt;
    found.end = at;
    return found;
}

class PrintedReader {
public:
    PrintedReader(std::string_view text, const std::set<std::string>& given) : m_defined(given)
    {
        int number = 0;
        for (const std::string& line : linesOf(text)) {
            for (Tokens& tokens : plainStatementsOf(line, ++number))
                m_lines.push_back(std::move(tokens));
        }
    }

    PrintedSystem read()
    {
        findIndependent();
        for (Tokens& tokens : m_lines)
            tokens = withDerivativesAsNames(tokens);
        splitCoefficients();
        findVariables();
        for (const Tokens& tokens : m_lines)
            add(withoutArguments(tokens));
        return {std::move(m_statements), m_independent.value_or("t")};
    }

private:
    /// In x'(t), or in x' itself.
    static bool hasArgument(const Tokens& tokens, std::size_t at)
    {
        return tokens[at + 1].kind == Open && !tokens[at + 1].followsSpace && tokens[at + 2].kind == Name &&
               tokens[at + 3].kind == Close;
    }

    void noteIndependent(const std::string& name, Place place)
    {
        if (m_independent.value_or(name) != name)
            throw InputError("The derivatives are taken by both " + inQuotes(*m_independent) + " and " +
                                 inQuotes(name) + ". A system has one independent variable.",
                             place);
        m_independent = name;
    }

    /// Only left sides tell, as on the right dx/dy may be a quotient of products.
    void findIndependent()
    {
        for (const Tokens& tokens : m_lines) {
            for (std::size_t i = 0; tokens[i].kind != Equals && tokens[i].kind != End; ++i) {
                if (const std::optional<Quotient> quotient = quotientAt(tokens, i))
                    noteIndependent(quotient->independent, tokens[i].place);
                if (tokens[i].kind == Prime && hasArgument(tokens, i) && tokens[i + 2].text != "pi" &&
                    tokens[i + 2].text != "π") {
                    noteIndependent(tokens[i + 2].text, tokens[i].place);
                    m_hasArguments = true;
                }
            }
        }
    }

    Tokens withDerivativesAsNames(const Tokens& tokens) const
    {
        Tokens result;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const std::optional<Quotient> quotient = quotientAt(tokens, i);
            if (quotient && quotient->independent == m_independent.value_or("t")) {
                Token name = replacing(
                    tokens[i], Name, quotient->variable + std::string(static_cast<std::size_t>(quotient->order), '\''));
                i = quotient->end - 1;
                // A fraction of LaTeX's has brackets that are no longer needed.
                if (!result.empty() && result.back().kind == Open && tokens[i + 1].kind == Close &&
                    (result.size() == 1 || result[result.size() - 2].kind != Name)) {
                    result.pop_back();
                    ++i;
                }
                result.push_back(std::move(name));
            } else if (tokens[i].kind == Prime && !result.empty() && result.back().kind == Name) {
                result.back().text += '\'';
            } else {
                result.push_back(tokens[i]);
            }
        }
        return result;
    }

    /// In mx'' + bx' + kx = 0 the variable is x, as two names end in it.
    void splitCoefficients()
    {
        std::map<std::string, std::set<std::string>> byLastLetter;
        for (const Tokens& tokens : m_lines) {
            for (const Token& token : tokens) {
                if (const auto letters = charactersOf(baseOf(token.text)); token.kind == Name && letters.size() <= 2)
                    byLastLetter[letters.back()].insert(baseOf(token.text));
            }
        }
        for (Tokens& tokens : m_lines) {
            Tokens result;
            for (const Token& token : tokens) {
                const std::vector<std::string> letters = charactersOf(baseOf(token.text));
                const bool standsAlone = &token == tokens.data() && tokens[1].kind == Equals && orderOf(token) == 1;
                result.push_back(token);
                if (orderOf(token) > 0 && !standsAlone && letters.size() == 2 && isLetter(letters[1]) &&
                    byLastLetter[letters[1]].size() > 1 && !spellsGreekLetter(baseOf(token.text))) {
                    result.back().text = letters[0];
                    result.push_back({Name,
                                      token.text.substr(letters[0].size()),
                                      {token.place.line, token.place.column + 1},
                                      0,
                                      true});
                }
            }
            tokens = std::move(result);
        }
    }

    /// The position of the “=” of a statement such as x'(0) = 2 or y(−1) = 3, or else 0.
    static std::size_t endOfStart(const Tokens& tokens)
    {
        if (tokens[0].kind != Name || tokens[1].kind != Open)
            return 0;
        const std::size_t close = partnersOf(tokens)[1];
        const auto isVariable = [](const Token& token) {
            return token.kind == Name && token.text != "pi" && token.text != "π";
        };
        return close > 2 && tokens[close + 1].kind == Equals && std::none_of(&tokens[2], &tokens[close], isVariable)
                   ? close + 1
                   : 0;
    }

    void findVariables()
    {
        for (const Tokens& tokens : m_lines) {
            if (tokens[0].kind == Name && (tokens[1].kind == Equals || tokens[1].kind == Open))
                m_defined.insert(tokens[0].text);
            for (const Token& token : endOfStart(tokens) > 0 ? Tokens() : tokens) {
                if (orderOf(token) > 0)
                    m_orders[baseOf(token.text)] = std::max(m_orders[baseOf(token.text)], orderOf(token));
            }
        }
    }

    Tokens withoutArguments(const Tokens& tokens) const
    {
        Tokens result;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            result.push_back(tokens[i]);
            if (m_hasArguments && tokens[i].kind == Name && m_orders.contains(baseOf(tokens[i].text)) &&
                hasArgument(tokens, i) && tokens[i + 2].text == m_independent)
                i += 3;
        }
        return result;
    }

    Tokens bodyOf(Tokens::const_iterator first, Tokens::const_iterator last) const
    {
        Tokens body(first, last);
        body.push_back(replacing(*last, End, ""));
        return withBrackets(body, [this](const std::string& name) {
            return builtInFunction(name) ||
                   (isLaterFunction(name) && !m_defined.contains(name) && !m_orders.contains(name));
        });
    }

    void add(const Tokens& tokens)
    {
        const auto equals = findEquals(tokens);
        const Place place = tokens[0].place;
        const Tokens right = bodyOf(equals + 1, tokens.end() - 1);
        const bool isLone = equals == tokens.begin() + 1 && tokens[0].kind == Name;
        const auto isUnknown = [&](const Token& token) {
            return orderOf(token) > 0 && orderOf(token) == m_orders.at(baseOf(token.text)) &&
                   !m_solved.contains(baseOf(token.text));
        };
        if (endOfStart(tokens) > 0) {
            m_statements.push_back(
                {Statement::Kind::Start, tokens[0].text, place, {}, right, bodyOf(tokens.begin() + 2, equals - 1)});
        } else if (const auto unknown = std::ranges::find_if(tokens, isUnknown);
                   unknown != tokens.end() && (unknown < equals || !(isLone && isUsedElsewhere(tokens, *unknown)))) {
            addEquation(*unknown, place, isLone && unknown < equals ? Tokens() : bodyOf(tokens.begin(), equals), right);
        } else if (isLone && orderOf(tokens[0]) > 0) {
            m_statements.push_back(
                {Statement::Kind::Rate, tokens[0].text.substr(0, tokens[0].text.size() - 1), place, {}, right});
        } else {
            m_statements.push_back(readLeftSide({tokens.begin(), equals}, place));
            m_statements.back().body = right;
        }
    }

    /// Whether another statement can be the equation of this derivative, so that this one only names a quantity.
    bool isUsedElsewhere(const Tokens& own, const Token& derivative) const
    {
        return std::ranges::any_of(m_lines, [&](const Tokens& tokens) {
            return tokens[0].place.line != own[0].place.line &&
                   std::ranges::count(tokens, derivative.text, &Token::text) > 0;
        });
    }

    void addEquation(const Token& unknown, Place place, Tokens left, const Tokens& right)
    {
        std::string name = baseOf(unknown.text);
        m_solved.insert(name);
        for (; name.size() + 1 < unknown.text.size(); name += '\'') {
            m_statements.push_back({Statement::Kind::Rate,
                                    name,
                                    place,
                                    {},
                                    {replacing(unknown, Name, name + '\''), replacing(unknown, End, "")}});
            m_statements.back().isImplied = true;
        }
        if (left.empty() && std::ranges::count(right, unknown.text, &Token::text) > 0)
            left = {unknown, replacing(unknown, End, "")};
        m_statements.push_back({Statement::Kind::Rate, name, place, {}, right, std::move(left)});
    }

    std::vector<Tokens> m_lines;
    std::set<std::string> m_defined;
    std::optional<std::string> m_independent;
    bool m_hasArguments = false;
    /// By variable, the order of its highest derivative.
    std::map<std::string, std::size_t> m_orders;
    std::set<std::string> m_solved;
    std::vector<Statement> m_statements;
};

} // namespace

PrintedSystem readAsPrinted(std::string_view text, const std::set<std::string>& given)
{
    return PrintedReader(text, given).read();
}

} // namespace phaselab
