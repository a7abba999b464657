#include "core/geometry/cycles.h"

#include "core/geometry/return_map.h"
#include "core/numeric/bracket.h"

namespace phaselab {

namespace {

// As shares of the orbit's size.
constexpr double onCycle = 2e-3;    // Above the error of the curve between the solver's steps.
constexpr double degenerate = 1e-3; // A thinner variable, or a nearer equilibrium, leaves no plane across the flow.
// What a cycle must at least keep of the trial orbit, and close to when followed again.
constexpr double roughly = 1e-2;
constexpr double smallestCycle = 1e-5; // Of the window: far less than a pixel.
constexpr double neutral = 1e-4;       // A multiplier this near to the unit circle is within its error of it.
constexpr double samePeriod = 1e-4;    // Of the period, from turn to turn. Towards a loop of saddles it grows.

/// Whether the neighbours on one side of a closed orbit in the plane are drawn in. Nothing if the map does not move
/// them by more than its error, as round a centre, or if they go another way, as beside a saddle's loop.
std::optional<bool> attractsFrom(double side, const ReturnMap& map, const State& point, const ReturnMap::Return& closed,
                                 const State& size)
{
    // Of the orbit's size. The nearest come first, before another cycle or a separatrix can be in the way.
    constexpr std::array offsets{1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 3e-2};
    const State across = map.across();
    const std::size_t axis = std::abs(across[0]) / size[0] > std::abs(across[1]) / size[1] ? 0 : 1;
    const double error = 3 * (closedGap * (1 + scaledLength(point, size)) + scaledDistance(closed.point, point, size));
    for (const double offset : offsets) {
        const State neighbour = moved(point, side * offset, across);
        const std::optional<ReturnMap::Return> back = map(neighbour);
        if (!back || (offset == offsets[0] && std::abs(back->time - closed.time) > 0.05 * closed.time))
            break;
        if (const double outwards = side * (back->point[axis] - neighbour[axis]) / across[axis];
            std::abs(outwards) > error)
            return outwards < 0;
    }
    return std::nullopt;
}

class CycleSearch {
public:
    CycleSearch(Trials trials, const System& system, const std::vector<Equilibrium>& equilibria, const Box& window,
                const Cancellation& cancellation)
        : m_trials(trials), m_system(system), m_backwards(system.reversed()), m_equilibria(equilibria),
          m_window(window), m_scale(widthsOf(window)), m_cancellation(cancellation)
    {
    }

    /// A start of the user's is followed further, and for longer.
    void search(State point, bool isBackwards, bool isStart)
    {
        constexpr std::size_t stepsInARound = 240;
        const System& system = isBackwards ? m_backwards : m_system;
        const Box reach = enlarged(m_window, isStart ? 1e6 : 20);
        for (int round = 0; round < (isStart ? 12 : 3); ++round) {
            const auto stops = [&](const Orbit& orbit) {
                return orbit.size() >= stepsInARound << std::min(round, 2) || !contains(reach, orbit.last()) ||
                       hasSettled(orbit.last(), isBackwards);
            };
            const Orbit orbit = followUntil(system, point, huge, stops, m_cancellation);
            point = toState(orbit.last());
            const State size = sizeOf(orbit.extent(orbit.size() / 2));
            if (orbit.ending != StepResult::Kept || orbit.times.back() >= huge || !contains(reach, point) ||
                hasSettled(point, isBackwards) || size.empty() || isOnAKnownCycle(point) ||
                close(system, point, size, isStart))
                return;
        }
    }

    std::vector<Cycle> found;

private:
    bool hasSettled(StateView point, bool isBackwards) const
    {
        return std::ranges::any_of(m_equilibria, [&](const Equilibrium& each) {
            return scaledDistance(each.point, point, m_scale) < smallestCycle && each.isHyperbolic() &&
                   each.unstableDimension() == (isBackwards ? point.size() : 0);
        });
    }

    /// A scale for each variable, or nothing if the orbit has shrunk to a point.
    State sizeOf(const Box& extent) const
    {
        State size = widthsOf(extent);
        const double largest = scaledLength(size, m_scale);
        for (std::size_t i = 0; i < size.size(); ++i)
            size[i] = std::max(size[i], degenerate * largest * m_scale[i]);
        return largest > smallestCycle ? size : State();
    }

    bool isOnAKnownCycle(StateView point) const
    {
        return std::ranges::any_of(
            found, [&](const Cycle& cycle) { return passesThrough(cycle.orbit, point, sizeOf(cycle.orbit.extent())); });
    }

    static bool passesThrough(const Orbit& orbit, StateView point, const State& size)
    {
        State state(point.size());
        for (std::size_t k = 0; k + 1 < orbit.size(); ++k) {
            const auto distanceAt = [&](double fraction) {
                for (std::size_t i = 0; i < state.size(); ++i)
                    state[i] = orbit.between(k, fraction, i);
                return scaledDistance(state, point, size);
            };
            if (distanceAt(0.5) <= 2 * scaledDistance(orbit.state(k), orbit.state(k + 1), size) &&
                distanceAt(lowestPoint({0, 1}, distanceAt, onCycle / 200)) < onCycle)
                return true;
        }
        return false;
    }

    /// Newton's method on the return map. Returns whether the orbit's fate is settled, be it a cycle or a centre.
    bool close(const System& system, const State& point, const State& size, bool isStart)
    {
        ReturnMap map(system, point, size, m_cancellation);
        // In more dimensions a near miss is common, and leads to one of the countless unstable cycles within chaos. An
        // orbit comes nearer than that to a stable one by itself.
        if (!map.chooseTurn(point.size() == 2 ? 0.2 : m_trials == Trials::BothWays ? 0.01 : 0.001))
            return false;
        State arrival;
        const auto displacement = [&](StateView at) -> std::optional<Linearisation> {
            const State from = toState(at);
            const std::optional<ReturnMap::Return> back =
                from == point || !isNearAnEquilibrium(at, size) ? map(from) : std::nullopt;
            const std::optional<Matrix> slopes = back ? map.jacobian(from) : std::nullopt;
            if (!slopes || !slopes->isFinite())
                return std::nullopt;
            arrival = back->point;
            return Linearisation{moved(arrival, -1, at), slopes->shifted(1)};
        };
        const NewtonOptions options{
            .mostIterations = 20, .residual = closedGap, .mostSetbacks = 8, .mostHalvings = 0, .longestStep = 2};
        if (newton(displacement, point, size, options).status != NewtonStatus::Converged)
            return false;
        map.shortenTurn(arrival);
        keep(system, map, arrival, size, isStart);
        return true;
    }

    bool isNearAnEquilibrium(StateView point, StateView size) const
    {
        return std::ranges::any_of(m_equilibria, [&](const Equilibrium& each) {
            return scaledDistance(each.point, point, size) < degenerate;
        });
    }

    /// In the plane, the test is made where the orbit is fastest, as an error shifts it least there.
    bool judgeInThePlane(const System& system, Cycle& cycle, const State& size) const
    {
        std::size_t fastest = 0;
        for (std::size_t k = 0; k < cycle.orbit.size(); ++k)
            fastest =
                scaledLength(cycle.orbit.rate(k), size) > scaledLength(cycle.orbit.rate(fastest), size) ? k : fastest;
        const State point = toState(cycle.orbit.state(fastest));
        const ReturnMap map(system, point, size, m_cancellation);
        const std::optional<ReturnMap::Return> closed = map(point);
        if (!closed || std::abs(closed->time - cycle.period) > roughly * cycle.period)
            return false;
        const std::optional<bool> one = attractsFrom(1, map, point, *closed, size);
        const std::optional<bool> other = one ? attractsFrom(-1, map, point, *closed, size) : std::nullopt;
        if (one == other)
            cycle.isStable = one == (&system == &m_system);
        return other.has_value();
    }

    /// Each multiplier must be off the unit circle by more than its error, which differences of two sizes show.
    bool judgeInSpace(const System& system, const ReturnMap& map, const State& point, Cycle& cycle) const
    {
        const auto logarithms = [&](double stretch) {
            const std::optional<Matrix> slopes = map.jacobian(point, stretch);
            State sizes;
            for (const Complex multiplier : (slopes ? eigenvalues(*slopes) : std::nullopt).value_or(Spectrum()))
                sizes.push_back(std::log(std::max(std::abs(multiplier), 0.5)));
            std::ranges::sort(sizes);
            return sizes;
        };
        const State growth = logarithms(1);
        // One multiplier is 0, for the direction of the flow. A cycle that attracts backwards repels forwards.
        const auto outside =
            static_cast<std::size_t>(std::ranges::count_if(growth, [](double each) { return each > 0; }));
        cycle.isStable = outside == (&system == &m_system ? 0 : point.size() - 1);
        return !growth.empty() && std::ranges::equal(growth, logarithms(3), [](double a, double b) {
            return std::abs(a) > neutral + 3 * std::abs(a - b);
        });
    }

    void keep(const System& system, const ReturnMap& map, const State& point, const State& size, bool isStart)
    {
        const std::optional<ReturnMap::Return> back = map(point);
        const std::optional<ReturnMap::Return> again = back ? map(back->point) : std::nullopt;
        // Close to an equilibrium the flow all but stops, and the time of a crossing means nothing.
        if (!back || !again || isOnAKnownCycle(point) ||
            !(back->time > 0 && std::abs(again->time - back->time) < samePeriod * back->time))
            return;
        const auto isTooLong = [](const Orbit& orbit) { return orbit.size() > 2 * mostStepsInATurn; };
        Cycle cycle{back->time, std::nullopt,
                    followUntil(system, snappedToAxes(point, size, system.keepsSigns() ? 0 : closedGap), back->time,
                                isTooLong, m_cancellation)};
        if (cycle.orbit.times.back() < cycle.period * (1 - tolerance::sameTime) ||
            scaledDistance(cycle.orbit.last(), point, size) > roughly)
            return;
        const Box extent = cycle.orbit.extent();
        bool isInView = isStart;
        for (std::size_t k = 0; k < cycle.orbit.size(); ++k)
            isInView = isInView || contains(m_window, cycle.orbit.state(k));
        if (isInView && !sizeOf(extent).empty() && scaledLength(widthsOf(extent), size) > roughly &&
            (point.size() == 2 ? judgeInThePlane(system, cycle, sizeOf(extent))
                               : judgeInSpace(system, map, point, cycle)))
            found.push_back(std::move(cycle));
    }

    Trials m_trials;
    const System& m_system;
    System m_backwards;
    const std::vector<Equilibrium>& m_equilibria;
    const Box& m_window;
    State m_scale;
    const Cancellation& m_cancellation;
};

} // namespace

std::vector<Cycle> findCycles(const System& system, const Equilibria& equilibria, const Box& window,
                              const std::vector<State>& starts, const Cancellation& cancellation)
{
    return findCyclesBy(Trials::BothWays, system, equilibria, window, starts, cancellation);
}

std::vector<Cycle> findCyclesBy(Trials trials, const System& system, const Equilibria& equilibria, const Box& window,
                                const std::vector<State>& starts, const Cancellation& cancellation)
{
    if (system.size() < 2 || system.dependsOnTime() || system.isLinear())
        return {};

    // In the plane every cycle goes round an equilibrium that is no saddle, so trials begin on a ray from each.
    constexpr std::size_t mostCentres = 12;
    const State scale = widthsOf(window);
    std::vector<State> seeds;
    std::size_t centres = 0;
    for (const Equilibrium& equilibrium : equilibria.isolated) {
        if (equilibrium.kind == Kind::Saddle || ++centres > mostCentres)
            continue;
        for (const double distance :
             system.size() == 2 ? std::vector{0.002, 0.03, 0.08, 0.15, 0.25} : std::vector{0.01})
            seeds.push_back(moved(equilibrium.point, distance, scale));
    }
    for (State& seed : spreadThrough(window, system.size() == 2 ? 8 : 3))
        seeds.push_back(std::move(seed));

    CycleSearch search(trials, system, equilibria.isolated, window, cancellation);
    constexpr std::size_t mostStartsTried = 24;
    for (const bool isBackwards : trials == Trials::BothWays ? std::vector{false, true} : std::vector{false}) {
        for (std::size_t i = 0; i < std::min(starts.size(), mostStartsTried); ++i)
            search.search(starts[i], isBackwards, !isBackwards);
        for (const State& seed : seeds)
            search.search(seed, isBackwards, false);
    }
    return std::move(search.found);
}

} // namespace phaselab
