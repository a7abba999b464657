#include "core/scheme/families.h"

// Schemes of order 2 that take the rate at the middle of the step, or its mean at both ends.
namespace phaselab {

namespace {

Vector midpointStep(const Rates& f, const Vector& x, const Step& step)
{
    return x + step.h * f(x + step.h / 2 * f(x, step.t), step.t + step.h / 2);
}

Vector trapezoidStep(const Rates& f, const Vector& x, const Step& step)
{
    return step.implicit.solve(
        [&](const Vector& next) { return x + step.h / 2 * (f(x, step.t) + f(next, step.t + step.h)); });
}

Vector implicitMidpointStep(const Rates& f, const Vector& x, const Step& step)
{
    return step.implicit.solve([&](const Vector& next) { return x + step.h * f((x + next) / 2, step.t + step.h / 2); });
}

} // namespace

std::vector<Scheme> midpointSchemes()
{
    return {{.id = "midpoint",
             .name = "Midpoint",
             .family = SchemeFamily::Explicit,
             .purpose = "the other usual method of order 2",
             .formula = "X = x + h f(x + h f(x)/2)",
             .source = "Runge (1895), Math. Ann. 46",
             .order = 2,
             .keepsSums = true,
             .evaluations = 2,
             .next = midpointStep},
            {.id = "trapezoid",
             .name = "Trapezoidal rule",
             .family = SchemeFamily::Implicit,
             .purpose = "true stability, but rings when stiff",
             .formula = "X = x + h (f(x) + f(X))/2, solved by Newton’s method from x",
             .source = "Crank and Nicolson (1947), Proc. Camb. Phil. Soc. 43",
             .order = 2,
             .keepsSums = true,
             .keepsStability = KeepsStability::Always,
             .hasNoSpuriousPoints = true,
             .next = trapezoidStep},
            {.id = "implicit-midpoint",
             .name = "Implicit midpoint",
             .family = SchemeFamily::Implicit,
             .purpose = "keeps area and every quadratic quantity",
             .formula = "X = x + h f((x + X)/2), solved by Newton’s method from x",
             .source = "Hairer, Lubich and Wanner: Geometric Numerical Integration (2006), section I.1",
             .order = 2,
             .keepsSums = true,
             .isSymplectic = true,
             .keepsStability = KeepsStability::Always,
             .hasNoSpuriousPoints = true,
             .evaluations = 0,
             .next = implicitMidpointStep}};
}

} // namespace phaselab
