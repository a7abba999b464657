#include "core/language/vocabulary.h"

#include <map>
#include <numbers>
#include <set>

namespace phaselab {
namespace {

const std::map<std::string, Op>& functions()
{
    static const std::map<std::string, Op> table{{"sin", Op::Sin},          {"cos", Op::Cos},
                                                 {"tan", Op::Tan},          {"asin", Op::Asin},
                                                 {"acos", Op::Acos},        {"atan", Op::Atan},
                                                 {"atan2", Op::Atan2},      {"sinh", Op::Sinh},
                                                 {"cosh", Op::Cosh},        {"tanh", Op::Tanh},
                                                 {"exp", Op::Exp},          {"log", Op::Log},
                                                 {"ln", Op::Log},           {"log10", Op::Log10},
                                                 {"sqrt", Op::Sqrt},        {"abs", Op::Abs},
                                                 {"sign", Op::Sign},        {"min", Op::Min},
                                                 {"max", Op::Max},          {"floor", Op::Floor},
                                                 {"mod", Op::Mod},          {"heaviside", Op::Heaviside},
                                                 {conditional, Op::Select}, {errorFunction, Op::Erf}};
    return table;
}

} // namespace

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
    return arguments.front().graph().literal(functions().at(name), operands[0], operands[1], operands[2]);
}

std::string builtInFunctionName(Op op)
{
    const auto found = std::ranges::find_if(functions(), [op](const auto& each) { return each.second == op; });
    return found == functions().end() ? std::string() : found->first.substr(0, found->first.find('('));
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

bool spellsGreekLetter(std::string name)
{
    static const std::set<std::string> letters{
        "alpha", "beta", "gamma",   "delta", "epsilon", "zeta",  "eta", "theta",   "iota", "kappa", "lambda", "mu",
        "nu",    "xi",   "omicron", "pi",    "rho",     "sigma", "tau", "upsilon", "phi",  "chi",   "psi",    "omega"};
    if (name.front() >= 'A' && name.front() <= 'Z')
        name.front() = static_cast<char>(name.front() - 'A' + 'a');
    return letters.contains(name);
}

} // namespace phaselab
