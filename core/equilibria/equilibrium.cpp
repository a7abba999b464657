#include "core/equilibria/equilibrium.h"

namespace phaselab {
namespace {

constexpr double negligibleRealPart = 1e-8; // Of the largest eigenvalue: the square root of rounding.

/// Whether the Jacobian may be singular at the real root, given how far rounding lets that be from `point`. The
/// eigenvalues alone cannot tell: at the root of (x − 1)² the only one is a rounding error.
bool isMultipleRoot(RateLineariser& linearise, EquilibriumSolver& solver, const State& point, const Matrix& jacobian)
{
    const std::optional<Matrix> inverted = inverse(jacobian);
    if (!inverted)
        return true;
    const std::size_t n = point.size();
    const State residual = solver.residual(point);
    for (std::size_t rate = 0; rate < n; ++rate) {
        State shifted = point;
        for (std::size_t i = 0; i < n; ++i) {
            const double doubt = (*inverted)(i, rate) * residual[rate];
            shifted[i] += doubt + std::copysign(2 * epsilon * point[i], doubt);
        }
        const Matrix there = linearise(shifted).jacobian;
        // The trace of J⁻¹ ΔJ is the relative change of the determinant.
        double change = 0;
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n; ++j)
                change += (*inverted)(i, j) * (there(j, i) - jacobian(j, i));
        }
        if (std::abs(change) > 0.05)
            return true;
    }
    return false;
}

Spectrum withoutRounding(Spectrum spectrum, bool isMultiple)
{
    const double largest = spectralRadius(spectrum);
    double smallest = largest;
    for (const Complex value : spectrum)
        smallest = std::min(smallest, std::abs(value));
    for (Complex& value : spectrum) {
        if (isMultiple && std::abs(value) <= 1.5 * smallest)
            value = 0;
        if (std::abs(value.real()) < negligibleRealPart * largest)
            value.real(0);

        if (std::abs(value.imag()) <
            std::max(tolerance::sameEigenvalue * std::abs(value.real()), tolerance::rounding * largest))
            value.imag(0);
    }
    return spectrum;
}

Kind kindOf(const Equilibrium& equilibrium, bool isLinear)
{
    const Spectrum& spectrum = equilibrium.eigenvalues;
    const auto count = [&](auto matches) { return static_cast<std::size_t>(std::ranges::count_if(spectrum, matches)); };
    const std::size_t neutral = count([](Complex value) { return value.real() == 0; });
    const std::size_t turning = count([](Complex value) { return value.imag() != 0; });
    if (neutral > 0)
        return isLinear && spectrum.size() == 2 && turning == 2 ? Kind::Centre : Kind::NonHyperbolic;
    if (equilibrium.unstableDimension() == 0)
        return turning > 0 ? Kind::StableSpiral : Kind::StableNode;
    if (equilibrium.unstableDimension() == spectrum.size())
        return turning > 0 ? Kind::UnstableSpiral : Kind::UnstableNode;
    return turning > 0 ? Kind::SaddleFocus : Kind::Saddle;
}

} // namespace

const char* nameOf(Kind kind)
{
    switch (kind) {
    case Kind::StableNode: return "stable node";
    case Kind::StableSpiral: return "stable spiral";
    case Kind::UnstableNode: return "unstable node";
    case Kind::UnstableSpiral: return "unstable spiral";
    case Kind::Saddle: return "saddle";
    case Kind::SaddleFocus: return "saddle-focus";
    case Kind::Centre: return "centre";
    case Kind::NonHyperbolic: return "non-hyperbolic";
    case Kind::Singular: break;
    }
    return "singular";
}

std::optional<bool> Equilibrium::isStable() const
{
    return isHyperbolic() ? std::optional(unstableDimension() == 0) : std::nullopt;
}

std::size_t Equilibrium::unstableDimension() const
{
    return static_cast<std::size_t>(std::ranges::count_if(eigenvalues, [](Complex value) { return value.real() > 0; }));
}

bool Equilibrium::hasZeroEigenvalue() const
{
    return std::ranges::find(eigenvalues, Complex()) != eigenvalues.end();
}

Equilibrium classify(const System& system, EquilibriumSolver& solver, const State& point)
{
    RateLineariser linearise(system);
    const Linearisation local = linearise(point);
    Equilibrium equilibrium{point, local.jacobian, {}, Kind::Singular};
    if (const std::optional<Spectrum> spectrum = allFinite(local.value) ? eigenvalues(local.jacobian) : std::nullopt) {
        equilibrium.eigenvalues = withoutRounding(*spectrum, isMultipleRoot(linearise, solver, point, local.jacobian));
        equilibrium.kind = kindOf(equilibrium, system.isLinear());
    }
    return equilibrium;
}

} // namespace phaselab
