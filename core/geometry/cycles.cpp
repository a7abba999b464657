#include "core/geometry/cycles.h"

#include <numeric>

#include "core/integrate/true_solver.h"
#include "core/numeric/bracket.h"

namespace phaselab {

namespace {

constexpr std::size_t mostStepsInATurn = 3000;

// As shares of the orbit's size.
constexpr double closedGap = 10 * tolerance::trueSolution; // What the solver's error leaves after one turn.
constexpr double nudge = 1e-4;                             // For differences: their two kinds of error are then alike.
constexpr double onCycle = 2e-3;                           // Above the error of the curve between the solver's steps.
constexpr double degenerate = 1e-3; // A thinner variable, or a nearer equilibrium, leaves no plane across the flow.
// What a cycle must at least keep of the trial orbit, and close to when followed again.
constexpr double roughly = 1e-2;
constexpr double smallestCycle = 1e-5;   // Of the window: far less than a pixel.
constexpr double neutral = 1e-4;         // A multiplier this near to the unit circle is within its error of it.
constexpr double absent = 1e-30;         // The nudge of a species that is exactly 0.
constexpr double preciseFraction = 1e-9; // Of a solver's step: as precise as the step itself.

/// Where orbits come back to a plane across the flow.
class ReturnMap {
public:
    struct Return {
        State point;
        double time = 0;
    };

    /// The plane passes through `origin`. `scale` is the size of the orbit in each variable.
    ReturnMap(const System& system, State origin, State scale, const Cancellation& cancellation)
        : m_system(system), m_origin(std::move(origin)), m_scale(std::move(scale)),
          m_normal(RateLineariser(system)(m_origin).value), m_cancellation(cancellation)
    {
        for (std::size_t i = 0; i < m_normal.size(); ++i)
            m_normal[i] /= m_scale[i] * m_scale[i];
    }

    /// Settles on the number of crossings that bring the origin back near to itself. False if none does.
    bool chooseTurn()
    {
        constexpr std::size_t mostCrossings = 8;
        std::vector<double> gaps;
        for (const Return& each : crossings(m_origin, mostCrossings))
            gaps.push_back(scaledDistance(each.point, m_origin, m_scale));
        if (gaps.empty())
            return false;
        const double nearest = *std::ranges::min_element(gaps);
        m_crossings =
            static_cast<std::size_t>(
                std::ranges::find_if(gaps, [&](double gap) { return gap <= 3 * nearest + tolerance::samePoint; }) -
                gaps.begin()) +
            1;
        // In more dimensions a near miss is common, and leads to one of the countless unstable cycles within chaos.
        return nearest < (m_origin.size() == 2 ? 0.2 : 0.01);
    }

    /// Once round is enough if the orbit closes sooner than it seemed to.
    void shortenTurn(const State& point)
    {
        const std::vector<Return> found = crossings(point, m_crossings);
        const auto closed = std::ranges::find_if(found, [&](const Return& each) {
            return scaledDistance(each.point, point, m_scale) < tolerance::samePoint;
        });
        m_crossings = std::min(m_crossings, static_cast<std::size_t>(closed - found.begin()) + 1);
    }

    std::optional<Return> operator()(const State& point) const
    {
        const std::vector<Return> found = crossings(point, m_crossings);
        return found.size() == m_crossings ? std::optional(found.back()) : std::nullopt;
    }

    /// By central differences.
    std::optional<Matrix> jacobian(const State& point) const
    {
        Matrix result(point.size());
        for (std::size_t j = 0; j < point.size(); ++j) {
            // A species that is absent or rare is nudged without changing its sign.
            const bool isRare = m_system.isPopulationModel() && point[j] >= 0 && point[j] < nudge * m_scale[j];
            State ahead = point;
            State behind = point;
            ahead[j] += isRare ? std::max(nudge * point[j], absent) : nudge * m_scale[j];
            behind[j] -= isRare ? nudge * point[j] : nudge * m_scale[j];
            const std::optional<Return> a = (*this)(ahead);
            const std::optional<Return> b = (*this)(behind);
            if (!a || !b)
                return std::nullopt;
            for (std::size_t i = 0; i < point.size(); ++i)
                result(i, j) = isRare && i != j ? 0 : (a->point[i] - b->point[i]) / (ahead[j] - behind[j]);
        }
        return result;
    }

private:
    double along(StateView vector) const
    {
        return std::inner_product(vector.begin(), vector.end(), m_normal.begin(), 0.0);
    }
    double height(StateView point) const { return along(point) - along(m_origin); }

    std::vector<Return> crossings(const State& start, std::size_t count) const
    {
        std::vector<Return> found;
        bool hasLeft = false;
        const auto stops = [&](const Orbit& orbit) {
            const std::size_t last = orbit.size() - 1;
            if (hasLeft && height(orbit.state(last - 1)) < 0 && height(orbit.last()) >= 0)
                found.push_back(crossingAfter(orbit, last - 1));
            // A start just behind the plane crosses it at once, which is no return.
            hasLeft = hasLeft || height(orbit.last()) > 0;
            return found.size() == count || orbit.size() > mostStepsInATurn;
        };
        followUntil(m_system, start, huge, stops, m_cancellation);
        return found;
    }

    /// Interpolation finds the time roughly. The solver then goes there, and a last short step follows the rates.
    Return crossingAfter(const Orbit& orbit, std::size_t index) const
    {
        const double span = orbit.times[index + 1] - orbit.times[index];
        const auto isAbove = [&](double fraction) {
            return hermite(height(orbit.state(index)), span * along(orbit.rate(index)), height(orbit.state(index + 1)),
                           span * along(orbit.rate(index + 1)), fraction) >= 0;
        };
        const double time = span * bisect({0, 1}, isAbove, preciseFraction).centre();
        TrueSolver solver(m_system, orbit.state(index));
        for (int step = 0; step < 200 && solver.time() < time && solver.advanceTowards(time) == StepResult::Kept;)
            ++step;
        const double rest = -height(solver.state()) / along(solver.rate());
        State point = moved(solver.state(), rest, solver.rate());
        for (std::size_t i = 0; i < point.size(); ++i) {
            for (std::size_t j = 0; j < point.size(); ++j)
                point[i] += rest * rest / 2 * solver.jacobian()(i, j) * solver.rate()[j];
        }
        const double correction = -height(point) / along(solver.rate());
        return {moved(point, correction, solver.rate()), orbit.times[index] + solver.time() + rest + correction};
    }

    const System& m_system;
    State m_origin;
    State m_scale;
    State m_normal;
    const Cancellation& m_cancellation;
    std::size_t m_crossings = 1;
};

class CycleSearch {
public:
    CycleSearch(const System& system, const std::vector<Equilibrium>& equilibria, const Box& window,
                const Cancellation& cancellation)
        : m_system(system), m_backwards(system.reversed()), m_equilibria(equilibria), m_window(window),
          m_scale(widthsOf(window)), m_cancellation(cancellation)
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
                return orbit.size() >= stepsInARound << std::min(round, 2) || !contains(reach, orbit.last());
            };
            const Orbit orbit = followUntil(system, point, huge, stops, m_cancellation);
            point = toState(orbit.last());
            const State size = sizeOf(orbit.extent(orbit.size() / 2));
            if (orbit.ending != StepResult::Kept || orbit.times.back() >= huge || !contains(reach, point) ||
                size.empty() || isOnAKnownCycle(point) || close(system, point, size, isStart))
                return;
        }
    }

    std::vector<Cycle> found;

private:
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
        if (!map.chooseTurn())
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
            .mostIterations = 12, .residual = closedGap, .mostSetbacks = 12, .mostHalvings = 0, .longestStep = 2};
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

    void keep(const System& system, const ReturnMap& map, const State& point, const State& size, bool isStart)
    {
        const std::optional<ReturnMap::Return> back = map(point);
        const std::optional<Matrix> slopes = map.jacobian(point);
        const Spectrum multipliers = (slopes ? eigenvalues(*slopes) : std::nullopt).value_or(Spectrum());
        if (!back || multipliers.empty() || isOnAKnownCycle(point) ||
            std::ranges::any_of(multipliers, [](Complex each) { return std::abs(std::abs(each) - 1) < neutral; }))
            return;

        // Close to an equilibrium the flow all but stops, and the time of a crossing means nothing.
        if (!std::isfinite(back->time) || back->time <= 0)
            return;
        const auto isTooLong = [](const Orbit& orbit) { return orbit.size() > 2 * mostStepsInATurn; };
        Cycle cycle{back->time, false, followUntil(system, point, back->time, isTooLong, m_cancellation)};
        if (cycle.orbit.times.back() < cycle.period * (1 - tolerance::sameTime) ||
            scaledDistance(cycle.orbit.last(), point, size) > roughly)
            return;
        // One multiplier is 0, for the direction of the flow. A cycle that attracts backwards repels forwards.
        const auto outside = static_cast<std::size_t>(
            std::ranges::count_if(multipliers, [](Complex each) { return std::abs(each) > 1; }));
        cycle.isStable = outside == (&system == &m_system ? 0 : point.size() - 1);

        const State reached = widthsOf(cycle.orbit.extent());
        bool isInView = isStart;
        for (std::size_t k = 0; k < cycle.orbit.size(); ++k)
            isInView = isInView || contains(m_window, cycle.orbit.state(k));
        if (isInView && !sizeOf(cycle.orbit.extent()).empty() && scaledLength(reached, size) > roughly)
            found.push_back(std::move(cycle));
    }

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
    std::erase_if(seeds, [&](const State& seed) { return system.isPopulationModel() && anyNegative(seed); });

    CycleSearch search(system, equilibria.isolated, window, cancellation);
    constexpr std::size_t mostStartsTried = 24;
    for (const bool isBackwards : {false, true}) {
        for (std::size_t i = 0; i < std::min(starts.size(), mostStartsTried); ++i)
            search.search(starts[i], isBackwards, !isBackwards);
        for (const State& seed : seeds)
            search.search(seed, isBackwards, false);
    }
    return std::move(search.found);
}

} // namespace phaselab
