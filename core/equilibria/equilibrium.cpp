#include "core/equilibria/equilibrium.h"

#include "core/integrate/regime.h"

namespace phaselab {
namespace {

constexpr double halfTheDigits = 1e-8; // Of a value: the square root of rounding, which is a double root's error.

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

/// Bounds on the Jacobian's entries wherever the real root may be.
std::vector<Interval> jacobianBounds(const System& system, EquilibriumSolver& solver, const State& point,
                                     const Matrix& jacobian, bool isMultiple)
{
    const std::optional<Matrix> inverted = isMultiple ? std::nullopt : inverse(jacobian);
    const State residual = solver.residual(point);
    Evaluator<Interval> bounds(system.ratesAndJacobian());
    for (std::size_t i = 0; i < point.size(); ++i) {
        double doubt = (inverted ? 2 * epsilon : halfTheDigits) * std::abs(point[i]);
        for (std::size_t j = 0; inverted && j < point.size(); ++j)
            doubt += std::abs((*inverted)(i, j)) * residual[j];
        bounds.input(i) = Interval(point[i] - doubt, point[i] + doubt);
    }
    bounds.run();
    const std::vector<Interval> outputs = bounds.outputs();
    return {outputs.begin() + std::ssize(point), outputs.end()};
}

/// How far the error of each entry in turn moves the real part of an eigenvalue, and what the decomposition adds.
double errorOf(Complex value, const Matrix& jacobian, const std::vector<Interval>& bounds, double largest)
{
    double error = 0;
    bool isExact = false;
    for (std::size_t i = 0; i < jacobian.size(); ++i) {
        isExact = isExact || value == jacobian(i, i);
        for (std::size_t j = 0; j < jacobian.size(); ++j) {
            Matrix other = jacobian;
            other(i, j) += bounds[i * jacobian.size() + j].width() + 2 * epsilon * std::abs(jacobian(i, j));
            const std::optional<Spectrum> moved = eigenvalues(other);
            if (!moved)
                return infinity;
            error +=
                std::abs(std::ranges::min(*moved, {}, [value](Complex each) { return std::abs(each - value); }).real() -
                         value.real());
        }
    }
    return 4 * error + (isExact ? 0 : tolerance::rounding * largest);
}

Spectrum withoutRounding(Spectrum spectrum, const Matrix& jacobian, const std::vector<Interval>& bounds,
                         bool isMultiple)
{
    const double largest = spectralRadius(spectrum);
    double smallest = largest;
    for (const Complex value : spectrum)
        smallest = std::min(smallest, std::abs(value));
    for (Complex& value : spectrum) {
        if (isMultiple && std::abs(value) <= 1.5 * smallest)
            value = 0;
        // Only a small one is worth the closer look.
        if (const double real = std::abs(value.real());
            real > 0 && real < halfTheDigits * largest && real <= errorOf(value, jacobian, bounds, largest))
            value.real(0);
        if (std::abs(value.imag()) <
            std::max(tolerance::sameEigenvalue * std::abs(value.real()), tolerance::rounding * largest))
            value.imag(0);
    }
    return spectrum;
}

/// Whether a branch has the rates and the slopes that were typed, as both of v abs(v) have at 0.
bool agrees(const Linearisation& branch, const Linearisation& typed, StateView scale)
{
    for (std::size_t i = 0; i < scale.size(); ++i) {
        double size = 0;
        double difference = std::abs(branch.value[i] - typed.value[i]);
        for (std::size_t j = 0; j < scale.size(); ++j) {
            size += std::abs(typed.jacobian(i, j)) * scale[j];
            difference += std::abs(branch.jacobian(i, j) - typed.jacobian(i, j)) * scale[j];
        }
        if (!(difference <= halfTheDigits * size))
            return false;
    }
    return true;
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
    constexpr std::array names{"stable node",  "stable spiral", "unstable node",  "unstable spiral", "saddle",
                               "saddle-focus", "centre",        "non-hyperbolic", "singular"};
    return names.at(static_cast<std::size_t>(kind));
}

const char* nameOf(Nature nature)
{
    constexpr std::array names{"centre", "attracting", "repelling", "half-stable", "saddle"};
    return names.at(static_cast<std::size_t>(nature));
}

std::string titleOf(const Equilibrium& equilibrium)
{
    if (equilibrium.nature)
        return nameOf(*equilibrium.nature) +
               std::string(equilibrium.nature == Nature::Centre || equilibrium.nature == Nature::HalfStable
                               ? ""
                               : ", non-hyperbolic");
    if (equilibrium.kind == Kind::Singular && equilibrium.isOnASwitch)
        return "rest on a switch";
    const Spectrum& values = equilibrium.eigenvalues;
    const bool isNode = equilibrium.kind == Kind::StableNode || equilibrium.kind == Kind::UnstableNode;
    if (!isNode || values.size() != 2 ||
        std::abs(values[0] - values[1]) > tolerance::sameEigenvalue * std::abs(values[0]))
        return nameOf(equilibrium.kind);
    const bool isStar = equilibrium.jacobian(0, 1) == 0 && equilibrium.jacobian(1, 0) == 0;
    return std::string(equilibrium.kind == Kind::StableNode ? "stable" : "unstable") +
           (isStar ? " star node" : " degenerate node");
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
    bool isSmooth = allFinite(local.value) && local.jacobian.isFinite();
    if (!system.structure().switches.empty()) {
        Regime regime(system);
        State state = point;
        isSmooth = regime.enter(state, 0) && isSmooth;
        for (const Linearisation& branch : regime.adjacentBranches(point)) {
            equilibrium.isOnASwitch = true;
            isSmooth = isSmooth && agrees(branch, local, solver.scale());
        }
    }
    if (!isSmooth)
        return equilibrium;

    const bool isMultiple = isMultipleRoot(linearise, solver, point, local.jacobian);
    const std::vector<Interval> bounds = jacobianBounds(system, solver, point, local.jacobian, isMultiple);
    if (!system.structure().edges.empty() && !std::ranges::all_of(bounds, &Interval::isBounded))
        return equilibrium;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
        if (bounds[i].contains(0) && bounds[i].continuous)
            equilibrium.jacobian(i / point.size(), i % point.size()) = 0;
    }
    if (const std::optional<Spectrum> spectrum = eigenvalues(equilibrium.jacobian)) {
        equilibrium.eigenvalues = withoutRounding(*spectrum, equilibrium.jacobian, bounds, isMultiple);
        equilibrium.kind = kindOf(equilibrium, system.isLinear());
    }
    return equilibrium;
}

} // namespace phaselab
