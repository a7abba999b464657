#include "core/scheme/scheme.h"
#include "core/formula/transfers.h"
#include "core/language/printer.h"
#include "core/text/numbers.h"

namespace phaselab {

const char* titleOf(SchemeFamily family)
{
    constexpr std::array titles{"",           "Explicit",    "Implicit", "Two-Step",
                                "Symplectic", "Nonstandard", "Positive", "Positive and Conservative"};
    return titles.at(static_cast<std::size_t>(family));
}

std::string guaranteesOf(const Scheme& scheme)
{
    if (scheme.isTrueSolution())
        return "Each step is accurate to nine digits.";
    if (scheme.order == 0)
        return "A typed scheme promises nothing. The verdicts, and the Stability and Accuracy tabs, measure what it "
               "does.";

    std::string text = "Order " + std::to_string(scheme.order);
    text += scheme.takesQ() && scheme.order > 1 ? " when q = 0, otherwise 1. " : ". ";
    text += scheme.positive ? "Never goes negative. " : "Can go negative. ";
    text += scheme.keepsSums ? "Keeps the sum of the variables if the equations do. " : "";
    text += scheme.isSymplectic ? "Keeps area in a Hamiltonian system. " : "";
    if (scheme.isAdaptive())
        return text + "Keeps its estimate of each step's error within tol of the values, plus tol/1000.";
    switch (scheme.keepsStability) {
    case KeepsStability::Never: return text + "Loses every attracting equilibrium, at any step size.";
    case KeepsStability::ForSmallSteps: return text + "Keeps stability only for small steps.";
    case KeepsStability::AboveThreshold: return text + "Keeps stability at every step size when q ≥ Q.";
    case KeepsStability::Always: return text + "Keeps stability at every step size.";
    }
    return text;
}

std::string obstacleTo(const Scheme& scheme, const System& system)
{
    if (const std::optional<std::size_t> negative = system.variableThatGoesNegative(); negative && scheme.positive)
        return "the equations let " + system.model().variables[*negative] + " go negative";
    if (scheme.family == SchemeFamily::Symplectic && system.size() % 2 != 0)
        return "it needs an even number of variables, positions and momenta in turn";
    return {};
}

std::vector<std::string> flowsOf(const Scheme& scheme, const System& system)
{
    if (scheme.family != SchemeFamily::ModifiedPatankar || !obstacleTo(scheme, system).empty())
        return {};
    const Model& model = system.model();
    Graph graph;
    Printer printer(graph);
    Formulas variables;
    for (const std::string& name : model.variables)
        variables.push_back(printer.name(name));
    const Formulas inputs = concatenated(variables, {printer.name(model.independent)});
    std::vector<std::string> lines;
    for (const auto& [from, to, weight, product] :
         transfersOf(system.typedRates()(concatenated(inputs, graph.constants(system.parameters()))), variables)) {
        const Formula rounded = graph.constant(roundedToDigits(graph.node(weight.id()).value, 6));
        const std::string factor = rounded.is(1) || product.isConstant() ? "" : printer.text(rounded) + "·";
        lines.push_back((from ? model.variables[*from] : "source") + " → " + (to ? model.variables[*to] : "sink") +
                        ": " + factor + printer.text(product.isConstant() ? rounded : product));
    }
    return lines;
}

} // namespace phaselab
