#include "core/scheme/families.h"

// The first, third, … variables are positions q, and the others their momenta p.
namespace phaselab {

namespace {

std::vector<std::size_t> everyOther(std::size_t first, const Vector& x)
{
    std::vector<std::size_t> indices;
    for (std::size_t i = first; i < x.size(); i += 2)
        indices.push_back(i);
    return indices;
}

/// X = x + h f(q, P)
Vector withNewMomenta(const Rates& f, const Vector& x, Formula t, Formula h, Unknowns& implicit)
{
    return implicit.solve([&](const Vector& y) { return x + h * f(y, t); }, x, everyOther(1, x));
}

/// X = x + h f(Q, p)
Vector withNewPositions(const Rates& f, const Vector& x, Formula t, Formula h, Unknowns& implicit)
{
    return implicit.solve([&](const Vector& y) { return x + h * f(y, t); }, x, everyOther(0, x));
}

Vector symplecticEulerStep(const Rates& f, const Vector& x, const Step& step)
{
    return withNewMomenta(f, x, step.t, step.h, step.implicit);
}

Vector verletStep(const Rates& f, const Vector& x, const Step& step)
{
    const Vector half = withNewMomenta(f, x, step.t, step.h / 2, step.implicit);
    return withNewPositions(f, half, step.t + step.h, step.h / 2, step.implicit);
}

} // namespace

std::vector<Scheme> symplecticSchemes()
{
    return {
        {.id = "symplectic-euler",
         .name = "Symplectic Euler",
         .family = SchemeFamily::Symplectic,
         .purpose = "no drift in energy, at Euler’s cost",
         .formula =
             "X = x + h f(q, P), where the first, third, … variables are the positions q, and P are the new momenta",
         .source = "de Vogelaere (1956); Hairer, Lubich and Wanner (2006), section VI.3",
         .order = 1,
         .isSymplectic = true,
         .next = symplecticEulerStep},
        {.id = "verlet",
         .name = "Verlet",
         .family = SchemeFamily::Symplectic,
         .purpose = "long runs of planets and molecules",
         .formula = "Half a step of symplectic Euler gives (q½, p½); then X = (q½, p½) + h f(Q, p½)/2",
         .source = "Verlet (1967), Phys. Rev. 159; Hairer, Lubich and Wanner (2006), section VI.3",
         .order = 2,
         .isSymplectic = true,
         .next = verletStep}};
}

} // namespace phaselab
