#include "core/scheme/scheme.h"

namespace phaselab {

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
    switch (scheme.keepsStability) {
    case KeepsStability::ForSmallSteps: return text + "Keeps stability only for small steps.";
    case KeepsStability::AboveThreshold: return text + "Keeps stability at every step size when q ≥ Q.";
    case KeepsStability::Always: return text + "Keeps stability at every step size.";
    }
    return text;
}

} // namespace phaselab
