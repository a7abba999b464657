#include "core/geometry/cycles.h"

#include <numeric>

namespace phaselab {

namespace {

constexpr std::size_t mostStepsInATurn = 3000;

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
        const double nearest = *std::min_element(gaps.begin(), gaps.end());
        m_crossings = static_cast<std::size_t>(std::find_if(gaps.begin(), gaps.end(),
                                                            [&](double gap) { return gap <= 3 * nearest + 1e-6; }) -
                                               gaps.begin()) +
                      1;
        // In more dimensions a near miss is common, and leads to one of the countless unstable cycles within chaos.
        return nearest < (m_origin.size() == 2 ? 0.2 : 0.01);
    }

    /// Once round is enough if the orbit closes sooner than it seemed to.
    void shortenTurn(const State& point)
    {
        const std::vector<Return> found = crossings(point, m_crossings);
        const auto closed = std::find_if(found.begin(), found.end(), [&](const Return& each) {
            return scaledDistance(each.point, point, m_scale) < 1e-6;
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
            const bool isRare = m_system.isPopulationModel() && point[j] >= 0 && point[j] < 1e-4 * m_scale[j];
            State ahead = point;
            State behind = point;
            ahead[j] += isRare ? std::max(1e-4 * point[j], 1e-30) : 1e-4 * m_scale[j];
            behind[j] -= isRare ? 1e-4 * point[j] : 1e-4 * m_scale[j];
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
        followUntil(m_system, start, 1e100, stops, m_cancellation);
        return found;
    }

    /// Interpolation finds the time roughly. The solver then goes there, and a last short step follows the rates.
    Return crossingAfter(const Orbit& orbit, std::size_t index) const
    {
        const double span = orbit.times[index + 1] - orbit.times[index];
        Range part{0, 1};
        for (int i = 0; i < 30; ++i) {
            const double level =
                hermite(height(orbit.state(index)), span * along(orbit.rate(index)), height(orbit.state(index + 1)),
                        span * along(orbit.rate(index + 1)), part.centre());
            (level < 0 ? part.low : part.high) = part.centre();
        }
        const double time = span * part.centre();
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
    CycleSearch(const System& system, const System& backwards, const std::vector<Equilibrium>& equilibria,
                const Box& window, const Cancellation& cancellation)
        : m_system(system), m_backwards(backwards), m_equilibria(equilibria), m_window(window),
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
            const Orbit orbit = followUntil(system, point, 1e100, stops, m_cancellation);
            point = toState(orbit.last());
            const State size = sizeOf(orbit.extent(orbit.size() / 2));
            if (orbit.ending != StepResult::Kept || orbit.times.back() >= 1e100 || !contains(reach, point) ||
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
        const double largest = scaledDistance(size, State(size.size(), 0.0), m_scale);
        for (std::size_t i = 0; i < size.size(); ++i)
            size[i] = std::max(size[i], 1e-3 * largest * m_scale[i]);
        return largest > 1e-5 ? size : State();
    }

    bool isOnAKnownCycle(StateView point) const
    {
        return std::any_of(found.begin(), found.end(), [&](const Cycle& cycle) {
            return passesThrough(cycle.orbit, point, sizeOf(cycle.orbit.extent()));
        });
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
            if (distanceAt(0.5) > 2 * scaledDistance(orbit.state(k), orbit.state(k + 1), size))
                continue;
            Range part{0, 1};
            while (part.width() > 1e-5)
                part = distanceAt(part.at(0.4)) < distanceAt(part.at(0.6)) ? Range{part.low, part.at(0.6)}
                                                                           : Range{part.at(0.4), part.high};
            if (distanceAt(part.centre()) < 2e-3)
                return true;
        }
        return false;
    }

    /// Newton's method on the return map. Returns whether the orbit's fate is settled, be it a cycle or a centre.
    bool close(const System& system, State point, const State& size, bool isStart)
    {
        ReturnMap map(system, point, size, m_cancellation);
        if (!map.chooseTurn())
            return false;
        for (int iteration = 0; iteration < 12; ++iteration) {
            const std::optional<ReturnMap::Return> back = map(point);
            std::optional<Matrix> slopes = back ? map.jacobian(point) : std::nullopt;
            if (!slopes || !slopes->isFinite())
                return false;
            if (scaledDistance(back->point, point, size) < 1e-8) {
                map.shortenTurn(back->point);
                keep(system, map, back->point, size, isStart);
                return true;
            }
            for (std::size_t i = 0; i < point.size(); ++i)
                (*slopes)(i, i) -= 1;
            const std::optional<State> step = solveMinimumNorm(*slopes, moved(back->point, -1, point), size);
            if (!step)
                return false;
            const State next = moved(point, -1, *step);
            if (scaledDistance(next, point, size) > 2 || isNearAnEquilibrium(next, size))
                return false;
            point = next;
        }
        return false;
    }

    bool isNearAnEquilibrium(StateView point, StateView size) const
    {
        return std::any_of(m_equilibria.begin(), m_equilibria.end(),
                           [&](const Equilibrium& each) { return scaledDistance(each.point, point, size) < 1e-3; });
    }

    void keep(const System& system, const ReturnMap& map, const State& point, const State& size, bool isStart)
    {
        const std::optional<ReturnMap::Return> back = map(point);
        const std::optional<Matrix> slopes = map.jacobian(point);
        const Spectrum multipliers = (slopes ? eigenvalues(*slopes) : std::nullopt).value_or(Spectrum());
        if (!back || multipliers.empty() || isOnAKnownCycle(point) ||
            std::any_of(multipliers.begin(), multipliers.end(),
                        [](Complex each) { return std::abs(std::abs(each) - 1) < 1e-4; }))
            return;

        // Close to an equilibrium the flow all but stops, and the time of a crossing means nothing.
        if (!std::isfinite(back->time) || back->time <= 0)
            return;
        const auto isTooLong = [](const Orbit& orbit) { return orbit.size() > 2 * mostStepsInATurn; };
        Cycle cycle{back->time, false, followUntil(system, point, back->time, isTooLong, m_cancellation)};
        if (cycle.orbit.times.back() < cycle.period * (1 - 1e-9) ||
            scaledDistance(cycle.orbit.last(), point, size) > 1e-2)
            return;
        // One multiplier is 0, for the direction of the flow. A cycle that attracts backwards repels forwards.
        const auto outside = static_cast<std::size_t>(
            std::count_if(multipliers.begin(), multipliers.end(), [](Complex each) { return std::abs(each) > 1; }));
        cycle.isStable = outside == (&system == &m_system ? 0 : point.size() - 1);

        const State reached = widthsOf(cycle.orbit.extent());
        bool isInView = isStart;
        for (std::size_t k = 0; k < cycle.orbit.size(); ++k)
            isInView = isInView || contains(m_window, cycle.orbit.state(k));
        if (isInView && !sizeOf(cycle.orbit.extent()).empty() &&
            scaledDistance(reached, State(size.size(), 0.0), size) > 1e-2)
            found.push_back(std::move(cycle));
    }

    const System& m_system;
    const System& m_backwards;
    const std::vector<Equilibrium>& m_equilibria;
    const Box& m_window;
    State m_scale;
    const Cancellation& m_cancellation;
};

} // namespace

std::vector<Cycle> findCycles(const System& system, const System& backwards, const std::vector<Equilibrium>& equilibria,
                              const Box& window, const std::vector<State>& starts, const Cancellation& cancellation)
{
    if (system.size() < 2 || system.dependsOnTime() || system.isLinear())
        return {};

    // In the plane every cycle goes round an equilibrium that is no saddle, so trials begin on a ray from each.
    constexpr std::size_t mostCentres = 12;
    const State scale = widthsOf(window);
    std::vector<State> seeds;
    std::size_t centres = 0;
    for (const Equilibrium& equilibrium : equilibria) {
        if (equilibrium.kind == Kind::Saddle || ++centres > mostCentres)
            continue;
        for (const double distance :
             system.size() == 2 ? std::vector{0.002, 0.03, 0.08, 0.15, 0.25} : std::vector{0.01})
            seeds.push_back(moved(equilibrium.point, distance, scale));
    }
    for (State& seed : spreadThrough(window, system.size() == 2 ? 8 : 3))
        seeds.push_back(std::move(seed));
    std::erase_if(seeds, [&](const State& seed) { return system.isPopulationModel() && anyNegative(seed); });

    CycleSearch search(system, backwards, equilibria, window, cancellation);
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
