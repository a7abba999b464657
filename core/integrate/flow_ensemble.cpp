#include "core/integrate/adaptive_ensemble.h"
#include "core/integrate/closing_watch.h"
#include "core/integrate/ensemble.h"
#include "core/integrate/true_solver.h"
#include "core/scheme/rates.h"
#include "core/scheme/registry.h"

namespace phaselab {
namespace {

// Of a value, in a step: enough to tell on which side of a separatrix a cell lies.
constexpr double standInError = 1e-8;
constexpr double standInNoise = 100 * standInError;
constexpr double rarest = 1e-200; // Well clear of the slow numbers just above 0.
// Of the other variables: where one that changes sign stops being followed relatively.
constexpr double nearZero = 1e-6;
constexpr double leastErrorRatio = 1e-4; // Its fourth root lets a step grow tenfold.

/// One trial step, which is kept or not. Inputs and outputs: the state, the time, the step size, and those of
/// `watchForClosing` if it watches. The graph's parameters end with the variables' periods, and an angle turns by a
/// quarter at most.
Program dormandPrinceTrial(const System& system, Graph& graph, bool watches)
{
    const std::size_t size = system.size();
    const Vector x = graph.inputs(0, size);
    const Formula t = graph.input(size);
    const Formula h = graph.input(size + 1);
    const Formulas parameters = graph.parameters();
    const std::span periods = std::span(parameters).last(size);
    const Rates f(system);

    const Vector k1 = f(x, t);
    const Scheme& pair = schemeWithId("rk45");
    Unknowns none(x);
    const Vector y = pair.next(f, x, {t, h, h, {}, none});
    const Vector error = pair.error(f, x, {t, h, h, {}, none});

    // A population is followed relatively however rare it gets. Other variables pass through 0, where that would stall.
    Formula floor = graph.constant(rarest);
    for (std::size_t i = 0; i < size && !system.keepsSigns(); ++i)
        floor = floor + nearZero * abs(x[i]);
    Formula ratio = graph.constant(leastErrorRatio);
    for (std::size_t i = 0; i < size; ++i)
        ratio = apply(Op::Max, ratio, abs(error[i]) / (standInError * (abs(x[i]) + abs(y[i]) + floor)));
    ratio = select(isLess(ratio, 1e3), ratio, graph.constant(1e3));

    const Formula isKept = isLess(ratio, 1);
    Formulas outputs;
    for (std::size_t i = 0; i < size; ++i)
        outputs.push_back(select(isKept, y[i], x[i]));
    // The fourth root is near enough to the fifth, and far quicker.
    Formula next = apply(Op::Min, 0.85 * h / sqrt(sqrt(ratio)), graph.constant(huge));
    for (std::size_t i = 0; i < size; ++i) {
        if (!periods[i].is(0))
            next = apply(Op::Min, next, periods[i] / (4 * abs(k1[i])));
    }
    outputs.insert(outputs.end(), {select(isKept, t + h, t), next});
    if (!watches)
        return {outputs, size + 2};
    const ClosingWatch watch = watchForClosing({x, k1, y, f(y, t + h), t, h, isKept, next}, periods, size + 2);
    outputs.back() = watch.nextH;
    return {concatenated(outputs, watch.memory), 5 * size + 3};
}

std::unique_ptr<Ensemble> standIn(const System& system, const Box& region, InstructionSet set, bool watches)
{
    const auto trial = [&](Graph& graph) { return dormandPrinceTrial(system, graph, watches); };
    const auto launch = [watches, scale = widthsOf(region)](StateView start) {
        State inputs = watches ? closingWatchAt(start, scale) : State();
        inputs.insert(inputs.begin(), {0, firstTrialStep});
        return inputs;
    };
    const std::string name =
        std::string(system.keepsSigns() ? "relative " : "") + (watches ? "watched " : "") + "trial";
    return adaptiveEnsemble(system.record(name, trial, system.structure().periods), system.size(), launch, standInNoise,
                            set, watches ? std::optional(system.size() + 2) : std::nullopt);
}

/// Watching makes each step dearer, which pays only where whole families of orbits close.
bool hasClosedOrbits(const System& system, const Box& region, InstructionSet set)
{
    if (system.dependsOnTime())
        return false;
    constexpr int legsOfATurn = 12;
    const std::unique_ptr<Ensemble> trials = standIn(system, region, set, true);
    const std::vector<State> starts = spreadThrough(region, laneCount);
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        trials->launch(lane, starts[lane]);
    for (int leg = 0; leg < legsOfATurn; ++leg)
        trials->advance();
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        if (trials->hasClosed(lane))
            return true;
    }
    return false;
}

/// The true solver itself, lane after lane.
class SolverEnsemble final : public Ensemble {
public:
    explicit SolverEnsemble(const System& system) : Ensemble(system.size()), m_system(system) {}

    std::unique_ptr<Ensemble> clone() const override { return std::make_unique<SolverEnsemble>(m_system); }

    void launch(std::size_t lane, StateView start) override
    {
        m_solvers[lane] = std::make_unique<TrueSolver>(m_system, start);
    }
    void retire(std::size_t lane) override { m_solvers[lane].reset(); }

    void advance() override
    {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            for (std::size_t i = 0; i < m_system.size(); ++i)
                m_low[i][lane] = m_high[i][lane] = value(i, lane);
            for (std::int64_t step = 0; step < leg && m_solvers[lane]; ++step) {
                if (m_solvers[lane]->advanceTowards(huge, quarterTurn(m_system, m_solvers[lane]->rate())) !=
                        StepResult::Kept ||
                    m_solvers[lane]->time() >= huge)
                    retire(lane);
                for (std::size_t i = 0; i < m_system.size(); ++i)
                    include(i, lane, value(i, lane));
            }
        }
    }

    double value(std::size_t variable, std::size_t lane) const override
    {
        return m_solvers[lane] ? m_solvers[lane]->state()[variable] : notANumber;
    }
    double time(std::size_t lane) const override { return m_solvers[lane] ? m_solvers[lane]->time() : notANumber; }

    std::optional<StepResult> ending(std::size_t lane) override
    {
        return m_solvers[lane] ? std::optional(StepResult::Kept) : std::nullopt;
    }
    double noise() const override { return standInNoise; }
    bool isSlow() const override { return true; }
    double cost() const override { return 1000 * static_cast<double>(m_system.rates().instructions().size() + 10); }

private:
    const System& m_system;
    std::array<std::unique_ptr<TrueSolver>, laneCount> m_solvers;
};

/// Stiffness that only slows an explicit method down a little does not count.
bool isTooStiff(const System& system, const Box& region)
{
    constexpr int steps = 120;
    constexpr double stillMoving = 1e-2; // Of the region, in as long again as the run has lasted.
    for (const State& start : spreadThrough(enlarged(region, 0.8), 2)) {
        TrueSolver solver(system, start);
        for (int step = 0; step < steps && solver.advanceTowards(huge) == StepResult::Kept; ++step) {
            if (solver.isStiff() && solver.time() * scaledLength(solver.rate(), widthsOf(region)) > stillMoving &&
                solver.time() * spectralRadius(eigenvalues(solver.jacobian()).value_or(Spectrum())) > 5e4)
                return true;
        }
    }
    return false;
}

} // namespace

std::unique_ptr<Ensemble> Flow::ensemble(StepSize /*size*/, const Box& region, InstructionSet set) const
{
    if (system().structure().canJump() || system().structure().hasSharpPulses || isTooStiff(system(), region))
        return std::make_unique<SolverEnsemble>(system());
    return standIn(system(), region, set, hasClosedOrbits(system(), region, set));
}

} // namespace phaselab
