#include "core/scheme/families.h"

// The classical methods, and their elementary stable nonstandard (ESN) twins, which put φ in the place of h.
namespace phaselab {
namespace {

Vector eulerStep(const Rates& f, const Vector& x, const Step& step)
{
    return x + step.phi * f(x, step.t);
}

Vector implicitEulerStep(const Rates& f, const Vector& x, const Step& step)
{
    return step.implicit.solve([&](const Vector& next) { return x + step.phi * f(next, step.t + step.h); });
}

Vector heunStep(const Rates& f, const Vector& x, const Step& step)
{
    const Vector k1 = f(x, step.t);
    const Vector k2 = f(x + step.phi * k1, step.t + step.h);
    return x + step.phi / 2 * (k1 + k2);
}

Vector rk4Step(const Rates& f, const Vector& x, const Step& step)
{
    const Formula t = step.t;
    const Formula h = step.h;
    const Vector k1 = f(x, t);
    const Vector k2 = f(x + h / 2 * k1, t + h / 2);
    const Vector k3 = f(x + h / 2 * k2, t + h / 2);
    const Vector k4 = f(x + h * k3, t + h);
    return x + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
}

Scheme nonstandardTwin(Scheme scheme, const std::string& name, const std::string& formula)
{
    scheme.id = "esn-" + scheme.id;
    scheme.family = SchemeFamily::Nonstandard;
    scheme.purpose = scheme.name + ", with the true stability at any h";
    scheme.name = name;
    scheme.formula = formula;
    scheme.source = "Dimitrov and Kojouharov (2006), theorem 1";
    scheme.keepsStability = KeepsStability::AboveThreshold;
    return scheme;
}

} // namespace

std::vector<Scheme> rungeKuttaSchemes()
{
    const Scheme euler{.id = "euler",
                       .name = "Euler",
                       .family = SchemeFamily::Explicit,
                       .purpose = "the simplest, and the first to fail",
                       .formula = "X = x + h f(x)",
                       .source = "The classical explicit method",
                       .order = 1,
                       .keepsSums = true,
                       .hasNoSpuriousPoints = true,
                       .next = eulerStep};
    const Scheme implicitEuler{.id = "implicit-euler",
                               .name = "Implicit Euler",
                               .family = SchemeFamily::Implicit,
                               .purpose = "stiff systems; damps everything",
                               .formula = "X = x + h f(X), solved by Newton’s method from x",
                               .source = "The classical implicit method",
                               .order = 1,
                               .keepsSums = true,
                               .hasNoSpuriousPoints = true,
                               .evaluations = 0,
                               .next = implicitEulerStep};
    const Scheme rk2{.id = "rk2",
                     .name = "RK2",
                     .family = SchemeFamily::Explicit,
                     .purpose = "Heun’s method, of order 2",
                     .formula = "X = x + h/2 (f(x) + f(x + h f(x)))",
                     .source = "Heun’s Runge–Kutta method",
                     .order = 2,
                     .keepsSums = true,
                     .evaluations = 2,
                     .next = heunStep};
    const Scheme rk4{.id = "rk4",
                     .name = "RK4",
                     .family = SchemeFamily::Explicit,
                     .purpose = "accurate at small steps",
                     .formula = "X = x + h/6 (k₁ + 2 k₂ + 2 k₃ + k₄)",
                     .source = "The classical Runge–Kutta method",
                     .order = 4,
                     .keepsSums = true,
                     .evaluations = 4,
                     .next = rk4Step};
    return {euler,
            implicitEuler,
            rk2,
            rk4,
            nonstandardTwin(euler, "ESN Euler", "X = x + φ f(x)"),
            nonstandardTwin(implicitEuler, "ESN implicit Euler", "X = x + φ f(X), solved by Newton’s method from x"),
            nonstandardTwin(rk2, "ESN RK2", "X = x + φ/2 (f(x) + f(x + φ f(x)))")};
}

} // namespace phaselab
