#include "core/file/ode_expression.h"

#include "core/language/expression_parser.h"
#include "core/language/printer.h"
#include "core/language/vocabulary.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

/// XPPAUT's grammar. Powers group to the left, and comparisons bind as tightly as they do.
///
/// sum     = product {("+" | "-" | "|") product}
/// product = signed {("*" | "/" | "&") signed}
/// signed  = {"+" | "-"} ("not" signed | power)
/// power   = atom {("^" | "**" | comparison) {"+" | "-"} atom}
/// atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")" | "if(" sum ")then(" sum ")else(" sum ")"
class OdeParser {
public:
    OdeParser(const OdeStatements::Definition& definition, const OdeNames& names)
        : m_text(definition.rightSide), m_place{definition.line, 0}, m_names(names),
          m_isDerived(definition.kind == OdeStatements::Definition::Kind::Derived), m_printer(m_graph)
    {
        for (const std::string& argument : definition.arguments) {
            // XPPAUT lets an argument share its name with a function that the body calls.
            const auto hidden = names.find(lowerCase(argument));
            m_arguments[lowerCase(argument)] =
                spellingOf(argument) + (hidden != names.end() && hidden->second.arity ? "₂" : "");
        }
    }

    std::string argumentCalled(const std::string& name) const { return m_arguments.at(lowerCase(name)); }

    TranslatedDefinition whole()
    {
        const Formula formula = sum();
        accept(";");
        if (!rest().empty())
            refuse(inQuotes(rest()) + " is not expected here. XPPAUT has no implied products.");
        return {m_printer.text(formula), m_uses};
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, m_place); }

    std::string_view rest()
    {
        while (m_at < m_text.size() && m_text[m_at] == ' ')
            ++m_at;
        return m_text.substr(m_at);
    }

    bool accept(std::string_view symbol)
    {
        const bool isThere = lowerCase(std::string(rest().substr(0, symbol.size()))) == symbol;
        m_at += isThere ? symbol.size() : 0;
        return isThere;
    }

    void expect(std::string_view symbol)
    {
        if (!accept(symbol))
            refuse("Expected " + inQuotes(symbol) +
                   (rest().empty() ? ", but the line ends." : " before " + inQuotes(rest()) + "."));
    }

    Formula record(Op op, Formula a, Formula b = {}, Formula c = {})
    {
        m_budget.spendOperation(m_place);
        return m_graph.literal(op, a, b, c);
    }

    /// 1 unless the value is 0.
    Formula truthOf(Formula value)
    {
        const bool isTruth = value.op() >= Op::Less && value.op() <= Op::Equal;
        return isTruth ? value : compared("!=", value, m_graph.constant(0));
    }

    Formula sum()
    {
        Formula result = product();
        for (;;) {
            if (accept("+"))
                result = record(Op::Add, result, product());
            else if (accept("-"))
                result = record(Op::Subtract, result, product());
            else if (accept("|"))
                result = record(Op::Max, truthOf(result), truthOf(product()));
            else
                return result;
        }
    }

    Formula product()
    {
        Formula result = withSign(&OdeParser::power);
        for (;;) {
            if (accept("*"))
                result = record(Op::Multiply, result, withSign(&OdeParser::power));
            else if (accept("/"))
                result = record(Op::Divide, result, withSign(&OdeParser::power));
            else if (accept("&"))
                result = record(Op::Multiply, truthOf(result), truthOf(withSign(&OdeParser::power)));
            else
                return result;
        }
    }

    bool atNot()
    {
        const std::string_view text = rest();
        return lowerCase(std::string(text.begin(), std::find_if_not(text.begin(), text.end(), isOdeNameCharacter))) ==
                   "not" &&
               !m_names.contains("not");
    }

    /// It binds as loosely as a minus sign, so not(a) > b denies the whole comparison.
    Formula negation(Formula (OdeParser::*operand)())
    {
        const ParseBudget::Level level(m_budget, m_place);
        expect("not");
        return record(Op::Equal, withSign(operand), m_graph.constant(0));
    }

    Formula withSign(Formula (OdeParser::*operand)())
    {
        bool isNegative = false;
        while (rest().starts_with('-') || rest().starts_with('+'))
            isNegative = isNegative != (m_text[m_at++] == '-');
        const Formula value = atNot() ? negation(operand) : (this->*operand)();
        return isNegative ? record(Op::Negate, value) : value;
    }

    Formula power()
    {
        constexpr std::array signs{"<=", ">=", "==", "!=", "<", ">"};
        Formula result = atom();
        for (;;) {
            if (accept("^") || accept("**")) {
                result = record(Op::Power, result, withSign(&OdeParser::atom));
                continue;
            }
            const auto sign = std::ranges::find_if(signs, [this](const char* each) { return accept(each); });
            if (sign == signs.end())
                return result;
            m_budget.spendOperation(m_place);
            result = compared(*sign, result, withSign(&OdeParser::atom));
        }
    }

    Formulas inBrackets(std::size_t count, const std::string& function)
    {
        const ParseBudget::Level level(m_budget, m_place);
        expect("(");
        Formulas values{sum()};
        while (accept(","))
            values.push_back(sum());
        expect(")");
        if (values.size() != count)
            refuse(function.empty() ? "A comma is not expected here."
                                    : inQuotes(function) + " takes " + counted(count, "argument") + ", not " +
                                          std::to_string(values.size()) + ".");
        return values;
    }

    Formula atom()
    {
        const std::string_view text = rest();
        if (text.starts_with('('))
            return inBrackets(1, {}).front();
        if (!text.empty() && (text.front() == '.' || (text.front() >= '0' && text.front() <= '9')))
            return number(text);
        const std::string name(text.begin(), std::find_if_not(text.begin(), text.end(), isOdeNameCharacter));
        if (name.empty())
            refuse("Expected a number, a name or a bracket, but " +
                   (text.empty() ? "the line ends." : "found " + inQuotes(text) + "."));
        m_at += name.size();
        return named(name);
    }

    Formula number(std::string_view text)
    {
        std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
        if (end < text.size() && (text[end] == 'e' || text[end] == 'E')) {
            const std::size_t sign = end + 1 < text.size() && (text[end + 1] == '-' || text[end + 1] == '+') ? 1 : 0;
            end = std::min(text.find_first_not_of("0123456789", end + 1 + sign), text.size());
        }
        const std::optional<double> value = parseNumber(text.substr(0, end));
        if (!value)
            refuse(inQuotes(text.substr(0, end)) + " is not a finite number.");
        m_at += end;
        return m_graph.constant(*value);
    }

    Formula named(const std::string& name)
    {
        const std::string key = lowerCase(name);
        const auto declared = m_names.find(key);
        const bool isCall = rest().starts_with('(');
        if (const auto argument = m_arguments.find(key); argument != m_arguments.end() && !isCall)
            return m_printer.name(argument->second);
        if (declared != m_names.end()) {
            const OdeName& found = declared->second;
            m_uses.insert(key);
            if (m_isDerived && found.initialValue)
                return m_graph.constant(*found.initialValue);
            return found.arity ? m_printer.call(found.spelling, inBrackets(*found.arity, name))
                               : m_printer.name(found.spelling);
        }
        if (key == "t" && m_isDerived)
            return m_graph.constant(0);
        if (key == "t")
            m_uses.insert(key);
        if (key == "t" || key == "pi")
            return m_printer.name(key);
        return builtIn(key, name);
    }

    /// XPPAUT's differs from ours only for a negative divisor.
    Formula remainder(const Formulas& operands)
    {
        if (operands[1].isConstant() || operands[1] == m_printer.name("pi"))
            return callBuiltIn("mod", operands);
        m_uses.insert(xppRemainder);
        return m_printer.call(xppRemainder, operands);
    }

    Formula builtIn(const std::string& key, const std::string& name)
    {
        if (key == "if") {
            const Formula condition = inBrackets(1, key).front();
            expect("then");
            const Formula ifTrue = inBrackets(1, "then").front();
            expect("else");
            return record(Op::Select, condition, ifTrue, inBrackets(1, "else").front());
        }
        if (key == "erfc")
            return record(Op::Subtract, m_graph.constant(1), callBuiltIn(markedAsCall("erf"), inBrackets(1, name)));
        if (key == "mod")
            return remainder(inBrackets(2, name));
        const std::string ours = key == "heav"  ? "heaviside"
                                 : key == "flr" ? "floor"
                                 : key == "erf" ? markedAsCall("erf")
                                                : key;
        if (const std::optional<std::size_t> arity = builtInArity(ours))
            return callBuiltIn(ours, inBrackets(*arity, name));

        static const std::map<std::string, std::string> missing{{"delay", "A delay"},
                                                                {"del_shft", "A delay"},
                                                                {"ran", "A random number"},
                                                                {"normal", "A random number"},
                                                                {"poisson", "A random number"},
                                                                {"int", "A Volterra integral"},
                                                                {"besselj", "A Bessel function"},
                                                                {"bessely", "A Bessel function"},
                                                                {"besseli", "A Bessel function"},
                                                                {"lgamma", "The gamma function"},
                                                                {"sum", "A sum over an array"},
                                                                {"shift", "A shift along an array"},
                                                                {"ishift", "A shift along an array"}};
        if (missing.contains(key))
            refuseUnsupported(missing.at(key), m_place.line);
        if (rest().starts_with('('))
            refuse("The function " + inQuotes(name) + " is not defined in the file, and is not supported.");
        refuse(inQuotes(name) + " is not defined.");
    }

    std::string_view m_text;
    std::size_t m_at = 0;
    Place m_place;
    const OdeNames& m_names;
    /// XPPAUT works a “!” quantity out once, at the start.
    bool m_isDerived;
    std::map<std::string, std::string> m_arguments;
    std::set<std::string> m_uses;
    Graph m_graph;
    Printer m_printer;
    ParseBudget m_budget;
};

} // namespace

std::string spellingOf(const std::string& name)
{
    // No name of XPPAUT's has a letter such as these, so the result clashes with none.
    if (name.starts_with('_'))
        return "ξ" + name;
    return builtInFunction(name) || name == "if" ? name + "₁" : name;
}

TranslatedDefinition translate(const OdeStatements::Definition& definition, const OdeNames& names)
{
    OdeParser parser(definition, names);
    std::string left = names.at(lowerCase(definition.name)).spelling;
    if (definition.kind == OdeStatements::Definition::Kind::Rate)
        left += "′";
    if (definition.kind == OdeStatements::Definition::Kind::Function) {
        std::vector<std::string> arguments;
        arguments.reserve(definition.arguments.size());
        for (const std::string& argument : definition.arguments)
            arguments.push_back(parser.argumentCalled(argument));
        left += "(" + joined(arguments) + ")";
    }
    TranslatedDefinition translated = parser.whole();
    translated.line.insert(0, left + " = ");
    return translated;
}

} // namespace phaselab
