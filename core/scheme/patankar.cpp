#include "core/scheme/families.h"

// Schemes that keep gains at the old time and make losses linear in the new state, so that a non-negative state stays
// non-negative at every step size.
namespace phaselab {
namespace {

Vector patankarStep(const Rates& f, const Vector& x, const Step& step)
{
    const auto [gain, loss] = f.split(x, step.t);
    return (x + step.phi * gain) / (1 + step.phi * loss);
}

Vector shiftedStep(const Rates& f, const Vector& x, const Step& step)
{
    const auto [gain, loss] = f.split(x, step.t);
    const Vector c = f.atOrigin(step.h.graph());
    return (x + step.phi * (gain + c * x)) / (1 + step.phi * (loss + c));
}

/// 1/φ for φ = (e^(c h) − 1)/c. It is kept above 0, so that an absent population gives 0 and not 0/0.
Formula inversePhi(Formula c, Formula h)
{
    const Formula tiniest = h.graph().constant(std::numeric_limits<double>::min());
    return c.is(0) ? 1 / h : apply(Op::Max, c / apply(Op::Expm1, c * h), tiniest);
}

Vector sequentialStep(const Rates& f, const Vector& x, const Step& step)
{
    Vector y = x;
    for (std::size_t i = 0; i < y.size(); ++i) {
        const auto [gain, loss] = f.split(y, step.t);
        const Formula w = inversePhi(f.atOrigin(step.h.graph())[i], step.h);
        y[i] = (w * x[i] + gain[i]) / (w + loss[i]);
    }
    return y;
}

} // namespace

std::vector<Scheme> patankarSchemes()
{
    return {{.id = "patankar",
             .name = "Patankar–Euler",
             .family = SchemeFamily::Positive,
             .purpose = "the simplest that stays positive",
             .formula = "X = (x + h G)/(1 + h L), where f = G − x L",
             .source = "Dimitrov and Kojouharov (2006)",
             .order = 1,
             .positive = true,
             .hasNoSpuriousPoints = true,
             .next = patankarStep},
            {.id = "pesn",
             .name = "PESN",
             .family = SchemeFamily::Positive,
             .purpose = "also has the true stability at any h",
             .formula = "X = (x + φ G)/(1 + φ L), where f = G − x L",
             .source = "Positive and elementary stable nonstandard: Dimitrov and Kojouharov (2006, 2007)",
             .order = 1,
             .positive = true,
             .keepsStability = KeepsStability::AboveThreshold,
             .hasNoSpuriousPoints = true,
             .next = patankarStep},
            {.id = "pesn-shifted",
             .name = "Shifted PESN",
             .family = SchemeFamily::Positive,
             .purpose = "PESN with both sides shifted by c x",
             .formula = "X = (x + φ (G + c x))/(1 + φ (L + c)), where f = G − x L and c = |∂f/∂x| at the origin",
             .source = "Khalsaraei and Shahriari, scheme 1",
             .order = 1,
             .positive = true,
             .keepsStability = KeepsStability::AboveThreshold,
             .hasNoSpuriousPoints = true,
             .next = shiftedStep},
            {.id = "nsfd-sequential",
             .name = "Sequential NSFD",
             .family = SchemeFamily::Positive,
             .purpose = "uses each new value at once",
             .formula = "Xᵢ = (xᵢ + φᵢ Gᵢ)/(1 + φᵢ Lᵢ), one variable after another, with φᵢ = (exp(cᵢ h) − 1)/cᵢ",
             .source = "Iranian Journal of Science and Technology 38A4 (2014), scheme (5)",
             .order = 1,
             .positive = true,
             .hasNoSpuriousPoints = true,
             .next = sequentialStep}};
}

} // namespace phaselab
