#include "core/equilibria/multipliers.h"

namespace phaselab {

LocalStability stabilityAt(StepEvaluator& evaluator, const Equilibrium& equilibrium)
{

    LocalStability result;
    const std::optional<Linearisation> step =
        equilibrium.kind == Kind::Singular ? std::nullopt : evaluator.linearise(equilibrium.point);
    std::optional<Spectrum> multipliers = step ? eigenvalues(step->jacobian) : std::nullopt;
    if (!multipliers)
        return result;
    result.multipliers = std::move(*multipliers);
    std::ranges::stable_sort(result.multipliers, [](Complex a, Complex b) { return std::norm(a) > std::norm(b); });
    result.decidingModulus = std::abs(result.multipliers.front());
    if (!equilibrium.isHyperbolic())
        return result;

    result.margin = infinity;
    for (std::size_t i = 0; i < result.multipliers.size(); ++i) {
        const double modulus = std::abs(result.multipliers[i]);
        const double margin = i < equilibrium.unstableDimension() ? std::log(modulus) : -std::log(modulus);
        if (margin < result.margin) {
            result.margin = margin;
            result.decidingModulus = modulus;
        }
    }
    if (std::abs(result.margin) > 4 * tolerance::rounding)
        result.agrees = result.margin > 0;
    return result;
}

} // namespace phaselab
