#include "core/equilibria/spurious.h"

#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {

std::vector<State> findSpuriousPoints(const StepMap& map, StepSize size, const Box& window, std::vector<State> seeds,
                                      std::size_t effort, const Cancellation& cancellation)
{
    const System& system = map.system();
    if (system.dependsOnTime())
        return {};

    // A long formula gets fewer tries, so that it costs about as much as a short one.
    constexpr std::size_t usualOperations = 2000;
    const std::size_t operations = std::max(usualOperations, map.nextAndJacobian().instructions().size());
    for (State& seed : spreadThrough(window, effort * usualOperations / operations + 1)) {
        // An absent species stays absent, so the axes hold fixed points of their own.
        if (const std::size_t axis = seeds.size() % (4 * seed.size());
            axis < seed.size() && seed.size() > 1 && system.keepsSigns())
            seed[axis] = 0;
        seeds.push_back(std::move(seed));
    }

    const State scale = widthsOf(window);
    const Lineariser displacement = map.displacement(size);
    EquilibriumSolver equilibria(system, scale);
    std::vector<State> seen;
    std::vector<State> spurious;
    for (const State& seed : seeds) {
        cancellation.check();
        const std::optional<State> fixed = fixedPointFrom(displacement, seed, scale);
        const auto isSame = [&](const State& point) {
            return scaledDistance(point, *fixed, scale) < tolerance::samePoint;
        };
        if (!fixed || !contains(window, *fixed) || std::ranges::any_of(seen, isSame))
            continue;
        seen.push_back(*fixed);
        if (const std::optional<State> equilibrium = equilibria.solveFrom(*fixed);
            !equilibrium || !isSame(*equilibrium))
            spurious.push_back(*fixed);
    }
    std::sort(spurious.begin(), spurious.end());
    return spurious;
}

} // namespace phaselab
