#include "core/continuation/cycle_branches.h"

#include "core/continuation/cycle_follower.h"
#include "core/equilibria/centre_manifold.h"
#include "core/geometry/cycles.h"
#include "core/numeric/bracket.h"
#include "core/numeric/parallel.h"

#include <numbers>
#include <utility>

namespace phaselab {

namespace {

constexpr std::size_t mostCycleBranches = 24;

std::optional<CycleOrigin> originAt(const Bifurcation& hopf, const Family& family)
{
    constexpr double probe = 1e-6; // Of the scale: it takes a direction into the field's coordinates.
    const double position = family.axes[0].positionOf(hopf.point.value);
    const State& centre = hopf.point.state;
    const std::optional<Spectrum> direction =
        eigenvectorOf(RateLineariser(family.systemAt(State{position}))(centre).jacobian,
                      2 * std::numbers::pi / hopf.point.period, widthsOf(family.window));
    if (!direction)
        return std::nullopt;
    CycleOrigin origin{hopf.point, CycleField(family, boxAround(centre), position), {}};
    origin.point.extent = boxAround(centre);
    origin.point.exponents.clear();
    origin.isDegenerate = !hopf.isSupercritical;
    const State middle = origin.field.coordinatesOf(centre);
    const auto shapeAt = [&](double phase) {
        State state = centre;
        for (std::size_t i = 0; i < state.size(); ++i)
            state[i] += probe * ((*direction)[i] * std::polar(1.0, 2 * std::numbers::pi * phase)).real();
        return moved(origin.field.coordinatesOf(state), -1, middle);
    };
    const State mesh = uniformMesh(16);
    const Loop still{{}, {}, State(centre.size()), std::log(hopf.point.period), position};
    origin.start.loop = still.sampled(mesh, [&](double /*phase*/) { return State(middle); });
    const Loop shape = Loop{{}, {}, still.winding}.sampled(mesh, shapeAt);
    origin.start.tangent = moved(shape, 1 / lengthOf(shape, origin.start.loop) - 1, shape);
    return origin;
}

/// Orbits along which an angle goes round once, after a run has had time to settle.
std::vector<Orbit> rotationsOf(const System& system, const Box& window, const Cancellation& cancellation)
{
    constexpr double turnsToSettle = 12;
    constexpr std::size_t mostSteps = 2000;
    const State& periods = system.structure().periods;
    const auto after = [&](const State& start, double turns, double end) {
        const auto stops = [&](const Orbit& orbit) {
            bool isRound = false;
            for (std::size_t i = 0; i < start.size(); ++i)
                isRound = isRound || (periods[i] > 0 && std::abs(orbit.last()[i] - start[i]) >= turns * periods[i]);
            return isRound || orbit.size() >= mostSteps;
        };
        return followUntil(system, start, end, stops, cancellation);
    };
    std::vector<Orbit> rotations;
    for (State start : largestMagnitude(periods) > 0 ? spreadThrough(window, 4) : std::vector<State>()) {
        const State settled = toState(after(start, turnsToSettle, huge).last());
        for (std::size_t i = 0; i < start.size(); ++i)
            start[i] =
                periods[i] > 0 ? window[i].low + std::remainder(settled[i] - window[i].low, periods[i]) : settled[i];
        const Orbit turn = after(start, 1, huge);
        if (turn.ending != StepResult::Kept || turn.size() >= mostSteps || turn.size() < 2 || turn.times.back() >= huge)
            continue;
        const auto isPast = [&](double time) {
            const State there = toState(orbitUntil(turn, time).last());
            bool isRound = false;
            for (std::size_t i = 0; i < start.size(); ++i)
                isRound = isRound || (periods[i] > 0 && std::abs(there[i] - start[i]) >= periods[i]);
            return isRound;
        };
        rotations.push_back(orbitUntil(
            turn, bisect({turn.times[turn.size() - 2], turn.times.back()}, isPast, 0, tolerance::samePoint).high));
    }
    return rotations;
}

/// An orbit that goes once round a cycle, forwards or backwards, as a first guess.
Loop loopOf(const Orbit& orbit, const System& system, CycleField& field, double position)
{
    const State rates = field.ratesAt(orbit.state(0), position);
    double agreement = 0;
    State winding(rates.size());
    for (std::size_t i = 0; i < rates.size(); ++i) {
        agreement += rates[i] * orbit.rate(0)[i];
        if (const double period = system.structure().periods[i]; period > 0)
            winding[i] = period * std::round((orbit.last()[i] - orbit.state(0)[i]) / period) / field.valueOf(1, i);
    }
    const double period = orbit.times.back();
    const auto stateAt = [&](double phase) {
        const double time = period * (agreement < 0 ? 1 - phase : phase);
        const auto k = static_cast<std::size_t>(std::upper_bound(orbit.times.begin() + 1, orbit.times.end() - 1, time) -
                                                orbit.times.begin() - 1);
        State state(rates.size());
        for (std::size_t i = 0; i < state.size(); ++i)
            state[i] = orbit.between(k, (time - orbit.times[k]) / (orbit.times[k + 1] - orbit.times[k]), i);
        return field.coordinatesOf(state);
    };
    // The solver's own steps are short where the mesh must be.
    State mesh{0};
    const std::size_t stride = orbit.size() / mostIntervals + 1;
    for (std::size_t k = stride; k + stride < orbit.size(); k += stride) {
        if (orbit.times[k] / period > mesh.back() && orbit.times[k] < period)
            mesh.push_back(orbit.times[k] / period);
    }
    mesh.push_back(1);
    if (agreement < 0) {
        mesh = moved(State(mesh.size(), 1), -1, mesh);
        std::ranges::reverse(mesh);
    }
    return Loop{{}, {}, winding, std::log(period), position}.sampled(mesh.size() > 16 ? mesh : uniformMesh(32),
                                                                     stateAt);
}

class CycleGatherer {
public:
    CycleGatherer(Diagram& diagram, const Family& family, const std::function<void()>& report,
                  const Cancellation& cancellation)
        : m_diagram(diagram), m_family(family), m_known(diagram.bifurcations), m_report(report),
          m_cancellation(cancellation)
    {
        for (const Bifurcation& each : m_known) {
            if (std::optional<CycleOrigin> origin =
                    each.kind == Bifurcation::Kind::Hopf ? originAt(each, family) : std::nullopt)
                m_origins.push_back(std::move(*origin));
        }
    }

    void followOrigins()
    {
        // Each branch may add more of them.
        for (; m_next < m_origins.size(); ++m_next) {
            if (std::exchange(m_origins[m_next].isUsed, true) || !hasRoom())
                continue;
            const CycleOrigin origin = m_origins[m_next];
            add(CycleFollower(m_family, origin.field, m_origins, m_known, m_cancellation).from(origin));
        }
        if (std::ranges::any_of(m_origins, [](const CycleOrigin& each) { return each.doublings > mostDoublings; }))
            m_diagram.remark("Cycles are followed through " + std::to_string(mostDoublings) + " period doublings.");
    }

    void followOrbit(const Orbit& orbit, double position)
    {
        if (!hasRoom())
            return;
        CycleField field(m_family, orbit.extent(), position);
        const Loop guess = loopOf(orbit, m_family.systemAt(State{position}), field, position);
        add(CycleFollower(m_family, field, m_origins, m_known, m_cancellation).through(guess, m_diagram.branches));
        followOrigins();
    }

private:
    /// A bursting neuron has endless branches, each of long cycles.
    bool hasRoom()
    {
        constexpr std::size_t mostMeshPoints = 250'000;
        const bool isFull = m_count >= mostCycleBranches || m_meshPoints > mostMeshPoints;
        if (isFull)
            m_diagram.remark("There may be more branches of cycles than are followed.");
        return !isFull;
    }

    void add(const Diagram& found)
    {
        if (found.branches.empty())
            return;
        ++m_count;
        for (const BranchPoint& point : found.branches[0].points)
            m_meshPoints += point.orbit ? point.orbit->size() : 0;
        m_diagram.append(found);
        m_diagram.tidy(m_family);
        m_report();
    }

    Diagram& m_diagram;
    const Family& m_family;
    std::vector<Bifurcation> m_known;
    const std::function<void()>& m_report;
    const Cancellation& m_cancellation;
    std::vector<CycleOrigin> m_origins;
    std::size_t m_next = 0;
    std::size_t m_count = 0;
    std::size_t m_meshPoints = 0;
};

} // namespace

void addCycles(Diagram& diagram, const Family& family, const std::vector<double>& positions,
               const std::vector<State>& starts, const std::function<void()>& report, const Cancellation& cancellation)
{
    const System typical = family.systemAt(State{positions[0]});
    if (typical.dependsOnTime())
        return;
    if (typical.structure().canJump()) {
        if (family.size() > 1)
            diagram.remark("Cycles are not followed where the rates jump.");
        return;
    }
    CycleGatherer gatherer(diagram, family, report, cancellation);
    gatherer.followOrigins();

    std::vector<std::vector<Orbit>> orbits(family.axes[0].parameter ? positions.size() : 1);
    forEachInParallel(orbits.size(), [&](std::size_t i) {
        const System system = family.systemAt(State{positions[i]});
        orbits[i] = rotationsOf(system, family.window, cancellation);
        for (Cycle& cycle :
             findCyclesBy(i == 0 ? Trials::BothWays : Trials::Forwards, system,
                          findEquilibria(system, family.window, cancellation), family.window, starts, cancellation)) {
            // A chaotic attractor holds any number of unstable cycles, so only the portrait's own are wanted.
            if (i == 0 || cycle.isStable != false)
                orbits[i].push_back(std::move(cycle.orbit));
        }
    });
    for (std::size_t i = 0; i < orbits.size(); ++i) {
        for (const Orbit& orbit : orbits[i])
            gatherer.followOrbit(orbit, positions[i]);
    }
    const auto isOfCycles = [](const Bifurcation& each) { return !each.point.extent.empty(); };
    if (std::ranges::any_of(typical.structure().switches, &Switch::isOfState) &&
        std::ranges::any_of(diagram.bifurcations, isOfCycles))
        diagram.remark("The rates have a kink, so the marks on cycles are right to about two digits.");
}

} // namespace phaselab
