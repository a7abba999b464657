#include "core/scheme/families.h"

// A Runge–Kutta method of order 5, whose stages also give one of order 4 to compare it with.
namespace phaselab {

namespace {

std::pair<Vector, Vector> stepAndError(const Rates& f, const Vector& x, Formula t, Formula h)
{
    const Vector k1 = f(x, t);
    const Vector k2 = f(x + h / 5 * k1, t + h / 5);
    const Vector k3 = f(x + h * (3.0 / 40 * k1 + 9.0 / 40 * k2), t + 0.3 * h);
    const Vector k4 = f(x + h * (44.0 / 45 * k1 - 56.0 / 15 * k2 + 32.0 / 9 * k3), t + 0.8 * h);
    const Vector k5 = f(x + h * (19372.0 / 6561 * k1 - 25360.0 / 2187 * k2 + 64448.0 / 6561 * k3 - 212.0 / 729 * k4),
                        t + 8.0 / 9 * h);
    const Vector k6 =
        f(x + h * (9017.0 / 3168 * k1 - 355.0 / 33 * k2 + 46732.0 / 5247 * k3 + 49.0 / 176 * k4 - 5103.0 / 18656 * k5),
          t + h);
    const Vector y =
        x + h * (35.0 / 384 * k1 + 500.0 / 1113 * k3 + 125.0 / 192 * k4 - 2187.0 / 6784 * k5 + 11.0 / 84 * k6);
    return {y, h * (71.0 / 57600 * k1 - 71.0 / 16695 * k3 + 71.0 / 1920 * k4 - 17253.0 / 339200 * k5 + 22.0 / 525 * k6 -
                    1.0 / 40 * f(y, t + h))};
}

Vector dormandPrinceStep(const Rates& f, const Vector& x, const Step& step)
{
    return stepAndError(f, x, step.t, step.h).first;
}

Vector dormandPrinceError(const Rates& f, const Vector& x, const Step& step)
{
    return stepAndError(f, x, step.t, step.h).second;
}

} // namespace

std::vector<Scheme> adaptiveSchemes()
{
    return {
        {.id = "rk45",
         .name = "RK45",
         .family = SchemeFamily::Explicit,
         .purpose = "chooses its own steps, as ode45 and SciPy do",
         .formula =
             "Dormand and Prince’s pair of orders 5 and 4. It chooses each step from tol, as SciPy’s solve_ivp does",
         .source = "Dormand and Prince (1980), J. Comput. Appl. Math. 6",
         .order = 5,
         .keepsSums = true,
         .evaluations = 6,
         .next = dormandPrinceStep,
         .error = dormandPrinceError}};
}

} // namespace phaselab
