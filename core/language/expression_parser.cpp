#include "core/language/expression_parser.h"

#include "core/language/vocabulary.h"
#include "core/numeric/tolerance.h"
#include "core/text/words.h"

namespace phaselab {
namespace {

using enum TokenKind;

/// whole   = sum [comparison sum]
/// sum     = product {("+" | "-") product}
/// product = signed {"*" signed | "/" signed | power}
/// signed  = {"+" | "-"} power
/// power   = atom [superscript | "^" signed]
/// atom    = number | name | function "(" whole {"," whole} ")" | "(" whole ")"
class Parser {
public:
    Parser(const Tokens& tokens, Scope& scope, Graph& graph, ParseBudget& budget)
        : m_tokens(tokens), m_scope(scope), m_graph(graph), m_budget(budget)
    {
    }

    Formula whole()
    {
        const Formula result = comparison();
        if (current().kind != End)
            refuseLeftover();
        return result;
    }

private:
    const Token& current() const { return m_tokens[m_at]; }

    bool accept(TokenKind kind)
    {
        if (current().kind != kind)
            return false;
        ++m_at;
        return true;
    }

    bool atFactor() const { return current().kind == Number || current().kind == Name || current().kind == Open; }

    Formula record(Op op, Formula a, Formula b = {})
    {
        m_budget.spendOperation(current().place);
        return m_graph.literal(op, a, b);
    }

    Formula comparison()
    {
        const Formula left = sum();
        const Token& sign = current();
        if (!accept(Comparison))
            return left;
        const Formula right = sum();
        if (current().kind == Comparison)
            throw InputError("Two comparisons in a row are ambiguous. Write (a < x) (x < b) for both at once.",
                             current().place);
        m_budget.spendOperation(sign.place);
        return compared(sign.text, left, right);
    }

    Formula sum()
    {
        Formula result = product();
        for (;;) {
            if (accept(Plus))
                result = record(Op::Add, result, product());
            else if (accept(Minus))
                result = record(Op::Subtract, result, product());
            else
                return result;
        }
    }

    Formula product()
    {
        const std::size_t first = m_at;
        Formula result = withSign();
        for (;;) {
            const std::size_t joint = m_at;
            if (accept(Times)) {
                result = record(Op::Multiply, result, withSign());
            } else if (accept(Slash)) {
                result = record(Op::Divide, result, withSign());
                if (atFactor())
                    refuseLooseDenominator(first, joint);
            } else if (atFactor()) {
                if (current().kind == Number && m_tokens[m_at - 1].kind == Number)
                    throw InputError("An operator is missing between the numbers " + inQuotes(m_tokens[m_at - 1].text) +
                                         " and " + inQuotes(current().text) + ".",
                                     current().place);
                result = record(Op::Multiply, result, power());
            } else {
                return result;
            }
        }
    }

    Formula withSign()
    {
        bool negative = false;
        for (; current().kind == Plus || current().kind == Minus; ++m_at)
            negative = negative != (current().kind == Minus);
        const Formula value = power();
        return negative ? record(Op::Negate, value) : value;
    }

    Formula power()
    {
        const Formula base = atom();
        const Token& next = current();
        if (accept(Superscript))
            return record(Op::Power, base, m_graph.constant(next.value));
        if (!accept(Caret))
            return base;
        const ParseBudget::Level level(m_budget, next.place);
        const Formula exponent = withSign();
        const Formula fraction = exponent.op() == Op::Negate ? exponent.operand(0) : exponent;
        if (fraction.op() != Op::Divide)
            return record(Op::Power, base, exponent);
        const double numerator = wholeNumber(fraction.operand(0)) * (fraction == exponent ? 1 : -1);
        const double denominator = wholeNumber(fraction.operand(1));
        if (std::fmod(denominator, 2) != 1 || !(std::abs(std::fmod(numerator, denominator)) > 0))
            return record(Op::Power, base, exponent);
        m_budget.spendOperation(next.place);
        return m_scope.call({Name, realPower, next.place},
                            {base, m_graph.constant(numerator), m_graph.constant(denominator)});
    }

    /// NaN unless it is written as one.
    double wholeNumber(Formula formula) const
    {
        const Formula size = formula.op() == Op::Negate ? formula.operand(0) : formula;
        const double value = m_graph.node(size.id()).value * (size == formula ? 1 : -1);
        return size.isConstant() && value == std::floor(value) ? value : notANumber;
    }

    Formula atom()
    {
        const Token& token = current();
        if (accept(Number))
            return m_graph.constant(token.value);
        if (accept(Name)) {
            const std::optional<std::size_t> arity = m_scope.arity(token.text);
            return arity ? call(token, *arity) : m_scope.value(token);
        }
        if (accept(Open)) {
            const ParseBudget::Level level(m_budget, token.place);
            const Formula inside = comparison();
            close(token);
            return inside;
        }
        const std::string after = m_at == 0 ? "“=”" : inQuotes(m_tokens[m_at - 1].text);
        const std::string found = token.kind == End ? "the line ends" : "found " + inQuotes(token.text);
        throw InputError("Expected a number, a name or a bracket after " + after + ", but " + found + ".", token.place);
    }

    Formula call(const Token& name, std::size_t arity)
    {
        const Token& open = current();
        if (!accept(Open))
            throw InputError("The function " + inQuotes(name.text) +
                                 " needs its argument in brackets right after it, " + "as in " + name.text + "(x) or " +
                                 name.text + "(x)^2.",
                             name.place);
        const ParseBudget::Level level(m_budget, open.place);
        Formulas arguments{comparison()};
        while (accept(Comma))
            arguments.push_back(comparison());
        close(open);
        if (arguments.size() != arity)
            throw InputError(inQuotes(name.text.substr(0, name.text.find('('))) + " takes " +
                                 counted(arity, "argument") + ", not " + std::to_string(arguments.size()) + ".",
                             name.place);
        m_budget.spendOperation(name.place);
        return m_scope.call(name, arguments);
    }

    void close(const Token& open)
    {
        if (accept(Close))
            return;
        if (current().kind == End)
            throw InputError("This bracket is never closed: a “)” is missing.", open.place);
        refuseLeftover();
    }

    std::string textOf(std::size_t first, std::size_t end) const
    {
        std::string text;
        for (std::size_t i = first; i < end; ++i)
            text += (i > first && m_tokens[i].followsSpace ? " " : "") + m_tokens[i].text;
        return text;
    }

    [[noreturn]] void refuseLooseDenominator(std::size_t first, std::size_t slash)
    {
        const std::size_t loose = m_at;
        while (atFactor())
            power();
        throw InputError(inQuotes(textOf(first, m_at)) + " is ambiguous. Write " +
                             inQuotes("(" + textOf(first, loose) + ") " + textOf(loose, m_at)) + " or " +
                             inQuotes(textOf(first, slash) + "/(" + textOf(slash + 1, m_at) + ")") + ".",
                         m_tokens[loose].place);
    }

    [[noreturn]] void refuseLeftover() const
    {
        const Token& token = current();
        if (token.kind == Comma && m_tokens[m_at - 1].kind == Number && m_tokens[m_at + 1].kind == Number) {
            const std::string& before = m_tokens[m_at - 1].text;
            const std::string& after = m_tokens[m_at + 1].text;
            throw InputError("The comma in " + inQuotes(before + "," + after) + " is ambiguous. Write " +
                                 inQuotes(before + "." + after) + " for a decimal, or " + inQuotes(before + after) +
                                 " for a whole number.",
                             token.place);
        }
        if (token.kind == Close)
            throw InputError("This “)” closes no bracket.", token.place);
        if (token.kind == Prime)
            throw InputError("A prime belongs right after a variable’s name, as in x'.", token.place);
        if (token.kind == Equals)
            throw InputError("There is a second “=”. Put each statement on its own line.", token.place);
        throw InputError(inQuotes(token.text) + " is not expected here.", token.place);
    }

    const Tokens& m_tokens;
    Scope& m_scope;
    Graph& m_graph;
    ParseBudget& m_budget;
    std::size_t m_at = 0;
};

} // namespace

ParseBudget::Level::Level(ParseBudget& budget, Place place) : m_budget(budget)
{
    if (budget.m_depth == deepestNesting)
        throw InputError("Brackets, calls and definitions nest more than " + std::to_string(deepestNesting) + " deep.",
                         place);
    ++budget.m_depth;
}

void ParseBudget::spendOperation(Place place)
{
    if (++m_operations > mostOperations)
        throw InputError("With its functions expanded, the system has more than 100,000 operations.", place);
}

Formula parseExpression(const Tokens& tokens, Scope& scope, Graph& graph, ParseBudget& budget)
{
    return Parser(tokens, scope, graph, budget).whole();
}

} // namespace phaselab
