#include "core/language/vocabulary.h"

#include "core/language/lexer.h"
#include "core/text/words.h"

#include <map>
#include <numbers>
#include <set>

namespace phaselab {
namespace {

const std::map<std::string, Op>& functions()
{
    static const std::map<std::string, Op> table{{"sin", Op::Sin},         {"cos", Op::Cos},
                                                 {"tan", Op::Tan},         {"asin", Op::Asin},
                                                 {"acos", Op::Acos},       {"atan", Op::Atan},
                                                 {"atan2", Op::Atan2},     {"sinh", Op::Sinh},
                                                 {"cosh", Op::Cosh},       {"tanh", Op::Tanh},
                                                 {"exp", Op::Exp},         {"log", Op::Log},
                                                 {"ln", Op::Log},          {"log10", Op::Log10},
                                                 {"sqrt", Op::Sqrt},       {"abs", Op::Abs},
                                                 {"sign", Op::Sign},       {"min", Op::Min},
                                                 {"max", Op::Max},         {"floor", Op::Floor},
                                                 {"mod", Op::Mod},         {"heaviside", Op::Heaviside},
                                                 {conditional, Op::Select}};
    return table;
}

/// Those that are one operation under another name.
const std::map<std::string, Op>& synonyms()
{
    static const std::map<std::string, Op> table{
        {"erf", Op::Erf},       {"arcsin", Op::Asin}, {"arccos", Op::Acos}, {"arctan", Op::Atan},
        {"arctan2", Op::Atan2}, {"pow", Op::Power},   {"power", Op::Power}, {"sgn", Op::Sign},
        {"fabs", Op::Abs},      {"maximum", Op::Max}, {"minimum", Op::Min}, {"unitstep", Op::Heaviside}};
    return table;
}

Formula realPowerOf(Formula x, double numerator, double denominator)
{
    const Formula size = apply(Op::Power, abs(x), x.graph().constant(numerator / denominator));
    return std::fmod(numerator, 2) == 0 ? size : apply(Op::Sign, x) * size;
}

using Composition = Formula (*)(Formula);

const std::map<std::string, Composition>& compositions()
{
    constexpr Composition asinh = [](Formula x) { return apply(Op::Log, x + sqrt(1 + square(x))); };
    constexpr Composition acosh = [](Formula x) { return apply(Op::Log, x + sqrt(x - 1) * sqrt(1 + x)); };
    constexpr Composition atanh = [](Formula x) { return apply(Op::Log, (1 + x) / (1 - x)) / 2; };
    static const std::map<std::string, Composition> table{
        {"sec", [](Formula x) { return 1 / apply(Op::Cos, x); }},
        {"csc", [](Formula x) { return 1 / apply(Op::Sin, x); }},
        {"cot", [](Formula x) { return apply(Op::Cos, x) / apply(Op::Sin, x); }},
        {"sech", [](Formula x) { return 1 / apply(Op::Cosh, x); }},
        {"csch", [](Formula x) { return 1 / apply(Op::Sinh, x); }},
        {"coth", [](Formula x) { return 1 / apply(Op::Tanh, x); }},
        {"asinh", asinh},
        {"arcsinh", asinh},
        {"arsinh", asinh},
        {"acosh", acosh},
        {"arccosh", acosh},
        {"arcosh", acosh},
        {"atanh", atanh},
        {"arctanh", atanh},
        {"artanh", atanh},
        {"ceil", [](Formula x) { return -apply(Op::Floor, -x); }},
        {"round", [](Formula x) { return apply(Op::Sign, x) * apply(Op::Floor, 0.5 + abs(x)); }},
        {"cbrt", [](Formula x) { return realPowerOf(x, 1, 3); }}};
    return table;
}

/// Empty unless it is marked as a call.
std::string unmarked(const std::string& name)
{
    return name.ends_with(markedAsCall("")) ? name.substr(0, name.find('(')) : "";
}

} // namespace

bool isLaterFunction(const std::string& name)
{
    return synonyms().contains(name) || compositions().contains(name);
}

std::optional<std::size_t> builtInArity(const std::string& name)
{
    if (functions().contains(name))
        return operandCount(functions().at(name));
    if (synonyms().contains(unmarked(name)))
        return operandCount(synonyms().at(unmarked(name)));
    return compositions().contains(unmarked(name)) ? std::optional<std::size_t>(1) : std::nullopt;
}

std::optional<Op> builtInFunction(const std::string& name)
{
    const auto found = functions().find(name);
    return found == functions().end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::string> builtInFunctionNames()
{
    std::vector<std::string> names;
    for (const auto& function : functions())
        names.push_back(function.first);
    return names;
}

Formula callBuiltIn(const std::string& name, const Formulas& arguments)
{
    Formulas operands = arguments;
    operands.resize(3);
    Graph& graph = arguments.front().graph();
    if (name == realPower)
        return realPowerOf(operands[0], graph.node(operands[1].id()).value, graph.node(operands[2].id()).value);
    if (compositions().contains(unmarked(name)))
        return compositions().at(unmarked(name))(operands[0]);
    return graph.literal(functions().contains(name) ? functions().at(name) : synonyms().at(unmarked(name)), operands[0],
                         operands[1], operands[2]);
}

std::string builtInFunctionName(Op op)
{
    const auto found = std::ranges::find_if(functions(), [op](const auto& each) { return each.second == op; });
    return found == functions().end() ? (op == Op::Erf ? "erf" : "") : found->first.substr(0, found->first.find('('));
}

Formula compared(const std::string& sign, Formula left, Formula right)
{
    Graph& graph = left.graph();
    if (sign == ">" || sign == ">=" || sign == "≥")
        std::swap(left, right);
    if (sign == "<" || sign == ">")
        return graph.literal(Op::Less, left, right);
    if (sign == "==")
        return graph.literal(Op::Equal, left, right);
    if (sign == "!=" || sign == "≠")
        return graph.literal(Op::Equal, graph.literal(Op::Equal, left, right), graph.constant(0));
    return graph.literal(Op::LessOrEqual, left, right);
}

std::optional<double> builtInConstant(const std::string& name)
{
    if (name == "pi" || name == "π")
        return std::numbers::pi;
    return name == "e" ? std::optional(std::numbers::e) : std::nullopt;
}

bool spellsGreekLetter(const std::string& name)
{
    return greekLetterOf(name).has_value();
}

std::optional<std::string> greekLetterOf(std::string name)
{
    static const std::vector<std::string> names =
        split("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
              "upsilon phi chi psi omega",
              ' ');
    const bool isCapital = !name.empty() && name.front() >= 'A' && name.front() <= 'Z';
    if (isCapital)
        name.front() = static_cast<char>(name.front() - 'A' + 'a');
    const auto number = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (number == names.size())
        return std::nullopt;
    return charactersOf(isCapital ? "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ" : "αβγδεζηθικλμνξοπρστυφχψω")[number];
}

} // namespace phaselab
