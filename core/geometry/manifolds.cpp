#include "core/geometry/manifolds.h"

namespace phaselab {

namespace {

// Of the scale.
constexpr double firstOffset = 1e-6; // From the saddle: the curve is straight to twelve digits so far.
constexpr double arrival = 2e-4;     // From an equilibrium: less than a pixel.
constexpr double decomposed = 1e-12; // Also of an eigenvalue: the error of the decomposition.

/// Follows a branch until it reaches an equilibrium, is far outside the window, or has wound round for long enough.
Orbit followBranch(const System& system, const Equilibrium& saddle, const Eigenvector& along, double side,
                   const std::vector<Equilibrium>& equilibria, const Box& window, const Cancellation& cancellation)
{
    constexpr std::size_t mostPoints = 400;
    const State scale = widthsOf(window);
    const Box reach = enlarged(window, 5);
    bool hasLeft = false;
    const auto stops = [&](const Orbit& orbit) {
        const auto isAt = [&](const Equilibrium& each) {
            return scaledDistance(orbit.last(), each.point, scale) < arrival;
        };
        hasLeft = hasLeft || !isAt(saddle);
        return orbit.size() >= mostPoints || !contains(reach, orbit.last()) ||
               (hasLeft && std::ranges::any_of(equilibria, isAt));
    };
    // A branch along an axis must lie exactly on it, or it would drift off to one side.
    const State start = moved(saddle.point, side * firstOffset, snappedToAxes(along.direction, scale, decomposed));
    return followUntil(system, start, huge, stops, cancellation);
}

} // namespace

std::vector<Eigenvector> realEigenvectors(const Equilibrium& equilibrium, StateView scale)
{
    std::vector<Eigenvector> found;
    for (const Complex value : equilibrium.eigenvalues) {
        if (value.imag() != 0 || (!found.empty() && std::abs(found.back().eigenvalue - value.real()) <=
                                                        tolerance::sameEigenvalue * std::abs(value.real())))
            continue;
        Matrix shifted = equilibrium.jacobian;
        for (std::size_t i = 0; i < shifted.size(); ++i)
            shifted(i, i) = std::abs(shifted(i, i) - value.real()) <= decomposed * std::abs(value.real())
                                ? 0
                                : shifted(i, i) - value.real();
        const auto repeats = std::ranges::count_if(equilibrium.eigenvalues, [&](Complex other) {
            return std::abs(other - value) <= tolerance::sameEigenvalue * std::abs(value);
        });
        std::vector<State> directions = nullSpace(shifted, scale).value_or(std::vector<State>());
        directions.resize(std::min(directions.size(), static_cast<std::size_t>(repeats)));
        for (State& direction : directions)
            found.push_back({value.real(), std::move(direction)});
    }
    return found;
}

std::vector<Separatrix> findSeparatrices(const System& system, const Equilibria& equilibria, const Box& window,
                                         const Cancellation& cancellation)
{
    constexpr std::size_t mostBranches = 800;
    const System backwards = system.reversed();
    std::vector<Separatrix> found;
    for (const Equilibrium& saddle : equilibria.isolated) {
        if ((saddle.kind != Kind::Saddle && saddle.kind != Kind::SaddleFocus) || found.size() >= mostBranches)
            continue;
        for (const Eigenvector& along : realEigenvectors(saddle, widthsOf(window))) {
            const bool arrives = along.eigenvalue < 0;
            if ((arrives ? system.size() - saddle.unstableDimension() : saddle.unstableDimension()) != 1)
                continue;
            for (const double side : {1, -1})
                found.push_back({arrives, followBranch(arrives ? backwards : system, saddle, along, side,
                                                       equilibria.isolated, window, cancellation)});
        }
    }
    return found;
}

} // namespace phaselab
