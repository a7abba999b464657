#include "core/equilibria/multipliers.h"

namespace phaselab {

LocalStability stabilityAt(StepEvaluator& evaluator, const Equilibrium& equilibrium)
{

    LocalStability result;
    const std::optional<Linearisation> step =
        equilibrium.kind == Kind::Singular ? std::nullopt : evaluator.linearise(equilibrium.point);
    std::optional<Spectrum> multipliers = step ? multipliersOf(*step) : std::nullopt;
    if (!multipliers)
        return result;
    result.multipliers = std::move(*multipliers);
    // A step adds the state itself, so even a small multiplier has the rounding of 1.
    const auto tidied = [](double part) { return std::abs(part) < 2 * epsilon ? 0 : part; };
    for (Complex& multiplier : result.multipliers)
        multiplier = {tidied(multiplier.real()), tidied(multiplier.imag())};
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

const char* spiralOf(const Equilibrium& equilibrium, const LocalStability& local)
{
    if (equilibrium.nature != Nature::Centre || equilibrium.hasZeroEigenvalue() || local.multipliers.empty() ||
        std::abs(local.decidingModulus - 1) < tolerance::longRounding)
        return nullptr;
    return local.decidingModulus > 1 ? "spirals out" : "spirals in";
}

} // namespace phaselab
