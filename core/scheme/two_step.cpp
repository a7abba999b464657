#include "core/scheme/families.h"

// Linear two-step methods. Each has a second, parasitic multiplier for every eigenvalue.
namespace phaselab {

namespace {

Vector adamsBashforthStep(const Rates& f, const Vector& x, const Step& step)
{
    return x + step.h / 2 * (3 * f(x, step.t) - f(step.previous, step.t - step.h));
}

Vector leapfrogStep(const Rates& f, const Vector& x, const Step& step)
{
    return step.previous + 2 * step.h * f(x, step.t);
}

Vector bdf2Step(const Rates& f, const Vector& x, const Step& step)
{
    // As a change of x, so that an equilibrium stays exactly where it is.
    return step.implicit.solve(
        [&](const Vector& next) { return x + (x - step.previous + 2 * step.h * f(next, step.t + step.h)) / 3; });
}

} // namespace

std::vector<Scheme> twoStepSchemes()
{
    return {
        {.id = "adams-bashforth",
         .name = "Adams–Bashforth",
         .family = SchemeFamily::TwoStep,
         .purpose = "order 2 from one new rate a step",
         .formula = "X = x + h (3 f(x) − f(x₋))/2, where x₋ is the state before x; the first step is RK2’s",
         .source = "Bashforth and Adams (1883)",
         .order = 2,
         .keepsSums = true,
         .hasNoSpuriousPoints = true,
         .next = adamsBashforthStep,
         .firstStep = "rk2"},
        {.id = "leapfrog",
         .name = "Leapfrog",
         .family = SchemeFamily::TwoStep,
         .purpose = "pure oscillations; fails with any damping",
         .formula = "X = x₋ + 2 h f(x), where x₋ is the state before x; the first step is RK2’s",
         .source = "Nyström (1925), the explicit midpoint rule",
         .order = 2,
         .keepsSums = true,
         .keepsStability = KeepsStability::Never,
         .hasNoSpuriousPoints = true,
         .next = leapfrogStep,
         .firstStep = "rk2"},
        {.id = "bdf2",
         .name = "BDF2",
         .family = SchemeFamily::TwoStep,
         .purpose = "stiff systems, with order 2 and no ringing",
         .formula =
             "X = (4 x − x₋ + 2 h f(X))/3, where x₋ is the state before x; the first step is the trapezoidal rule’s",
         .source = "Curtiss and Hirschfelder (1952), Proc. Natl. Acad. Sci. 38",
         .order = 2,
         .keepsSums = true,
         .hasNoSpuriousPoints = true,
         .evaluations = 0,
         .next = bdf2Step,
         .firstStep = "trapezoid"}};
}

} // namespace phaselab
