#include "core/scheme/families.h"

// Linearly implicit schemes. At an equilibrium their multipliers are (1 + φλ/2)/(1 − φλ/2), inside the unit circle
// exactly when Re λ < 0. The time is taken at the middle of the step, which keeps them second order when f depends on
// it.
namespace phaselab {
namespace {

Vector kahanUpdate(const Vector& x, Formula phi, const Vector& rates, const Rows& jacobian)
{
    return x + phi * solve(identityMinus(phi / 2, jacobian), rates);
}

Vector kahanStep(const Rates& f, const Vector& x, const Step& step)
{
    const Formula middle = step.t + step.h / 2;
    return kahanUpdate(x, step.h, f(x, middle), f.jacobian(x, middle));
}

Formula sumOfSquares(const Rows& matrix)
{
    Formula sum = matrix[0][0].graph().constant(0);
    for (const Vector& row : matrix) {
        for (const Formula entry : row)
            sum = sum + square(entry);
    }
    return sum;
}

Rows zeroUnlessFinite(Rows matrix)
{
    const Formula isFinite = isLess(sumOfSquares(matrix), infinity);
    for (Vector& row : matrix) {
        for (Formula& entry : row)
            entry = select(isFinite, entry, entry.graph().constant(0));
    }
    return matrix;
}

/// s⁴, where s measures the fastest rate. The form for two variables does not depend on their units.
Formula speedToTheFourth(const Rows& j)
{
    if (j.size() == 2)
        return square(square(j[0][0]) + square(j[1][1])) + 4 * square(j[0][1] * j[1][0]);
    return square(sumOfSquares(j));
}

/// y down to a quarter of x, and below that a curve that joins it smoothly and never reaches 0.
Formula guarded(Formula x, Formula y)
{
    const Formula t = x / 4;
    return select(isLess(y, t), t * (t / (2 * t - y)), y);
}

Vector guardedKahanStep(const Rates& f, const Vector& x, const Step& step)
{
    const Formula h = step.h;
    const Formula middle = step.t + h / 2;
    const Rows jacobian = zeroUnlessFinite(f.jacobian(x, middle));
    const Formula phi = h / sqrt(sqrt(1 + square(square(h)) * speedToTheFourth(jacobian)));
    Vector y = kahanUpdate(x, phi, f(x, middle), jacobian);
    for (std::size_t i = 0; i < y.size(); ++i)
        y[i] = guarded(x[i], y[i]);
    return y;
}

} // namespace

std::vector<Scheme> kahanSchemes()
{
    return {{.id = "kahan",
             .name = "Kahan",
             .family = SchemeFamily::Implicit,
             .purpose = "true stability from one linear solve",
             .formula = "X = x + h (I − h J/2)⁻¹ f(x)",
             .source = "Kahan’s linearly implicit method",
             .order = 2,
             .keepsSums = true,
             .keepsStability = KeepsStability::Always,
             .hasNoSpuriousPoints = true,
             .jacobians = 1,
             .next = kahanStep},
            {.id = "guarded-kahan",
             .name = "Guarded Kahan",
             .family = SchemeFamily::Positive,
             .purpose = "order 2, and true stability with no q",
             .formula = "Kahan’s step with h/(1 + h⁴ s⁴)^¼ for h, where s is the size of J; "
                        "a value below x/4 is bent to stay positive",
             .source = "PhaseLab’s own variant of Kahan’s method",
             .order = 2,
             .positive = true,
             .keepsStability = KeepsStability::Always,
             .jacobians = 1,
             .next = guardedKahanStep}};
}

} // namespace phaselab
