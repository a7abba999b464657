#include "core/fate/attractor_mapper.h"

#include "core/fate/oscillation.h"
#include "core/fate/swings.h"

#include <atomic>
#include <utility>

namespace phaselab {

namespace {

/// As close as a single run must come by the end of its look-ahead.
constexpr double smallestRadius = 1e-5;

/// Stiffness that only slows an explicit method down a little does not count.
bool isTooStiff(const System& system, const Box& region)
{
    constexpr int steps = 120;
    for (const State& start : spreadThrough(enlarged(region, 0.8), 2)) {
        TrueSolver solver(system, start);
        const auto isFarFromRest = [&] {
            return solver.time() * scaledDistance(solver.rate(), State(start.size(), 0.0), widthsOf(region)) > 1e-2;
        };
        for (int step = 0; step < steps && solver.advanceTowards(1e100) == StepResult::Kept; ++step) {
            const std::optional<Spectrum> spectrum =
                solver.isStiff() && isFarFromRest() ? eigenvalues(solver.jacobian()) : std::nullopt;
            if (spectrum && solver.time() * spectralRadius(*spectrum) > 5e4)
                return true;
        }
    }
    return false;
}

} // namespace

/// One thread's ensemble, and the watch on each of its lanes.
class AttractorMapper::Worker {
public:
    Worker(const AttractorMapper& mapper, std::int64_t stepLimit, const Cancellation& cancellation)
        : m_mapper(mapper), m_scale(mapper.m_scale), m_stepLimit(stepLimit), m_cancellation(cancellation),
          m_ensemble(mapper.m_plan.map
                         ? schemeEnsemble(mapper.m_plan, mapper.m_execution.instructionSet)
                         : trueEnsemble(mapper.m_system, mapper.m_isStiff, mapper.m_execution.instructionSet)),
          m_convergence(mapper.m_system, mapper.m_plan, m_scale), m_state(m_scale.size()), m_extent(m_scale.size())
    {
        if (mapper.m_plan.map)
            m_evaluator.emplace(*mapper.m_plan.map, mapper.m_plan.size);
    }

    /// Takes numbers from `next` until none is left. Returns the steps that its runs took.
    std::int64_t work(std::atomic<std::size_t>& next, const StartSource& startOf, std::vector<BasinLabel>& outcomes)
    {
        std::size_t busy = 0;
        const auto fill = [&](std::size_t lane) {
            Run& run = m_runs[lane];
            run.number = next++;
            run.isBusy = run.number < outcomes.size();
            if (!run.isBusy)
                return m_ensemble->retire(lane);
            startOf(run.number, m_state);
            launch(lane);
            ++busy;
        };
        // A slow ensemble takes few runs at a time, or the first thread would take them all.
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            if (m_mapper.m_isStiff && lane > 0)
                m_ensemble->retire(lane);
            else
                fill(lane);
        }

        while (busy > 0) {
            m_cancellation.check();
            m_ensemble->advance();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                if (const std::optional<BasinLabel> outcome = m_runs[lane].isBusy ? look(lane) : std::nullopt) {
                    outcomes[m_runs[lane].number] = *outcome;
                    m_stepsTaken += m_runs[lane].steps;
                    --busy;
                    fill(lane);
                }
            }
        }
        return m_stepsTaken;
    }

    double cost() const { return m_ensemble->cost(); }

private:
    struct Run {
        bool isBusy = false;
        std::size_t number = 0;
        std::int64_t steps = 0;
        std::int64_t nextRestTest = 0;
        /// Up to the last leg but one.
        bool goesNegative = false;
        State start;
        State beforeLeg;
        SwingWatch swings;
        /// Takes the place of `swings` where those are not trusted.
        std::optional<OscillationDetector> motion;
    };

    void launch(std::size_t lane)
    {
        Run& run = m_runs[lane];
        run.steps = run.nextRestTest = 0;
        run.goesNegative = anyNegative(m_state);
        run.start = run.beforeLeg = m_state;
        run.swings.restart();
        if (!m_mapper.m_trustsSwings)
            run.motion.emplace(m_state);
        m_ensemble->launch(lane, m_state);
    }

    /// The run's outcome, if that is now clear.
    std::optional<BasinLabel> look(std::size_t lane)
    {
        Run& run = m_runs[lane];
        bool isWithinBounds = true;
        bool goesNegative = run.goesNegative;
        for (std::size_t i = 0; i < m_state.size(); ++i) {
            m_state[i] = m_ensemble->value(i, lane);
            m_extent[i] = m_ensemble->extent(i, lane);
            isWithinBounds = isWithinBounds && !std::isnan(m_state[i]) && m_extent[i].low >= -divergenceBound &&
                             m_extent[i].high <= divergenceBound;
            goesNegative = goesNegative || m_extent[i].low < 0;
        }
        run.steps += Ensemble::leg;
        if (m_ensemble->isStuck(lane) || (!isWithinBounds && m_evaluator))
            return judgeLoss(run);
        // The stand-in's own error can take a population below 0.
        run.goesNegative = m_evaluator || !m_mapper.m_system.isPopulationModel() ? goesNegative : run.goesNegative;
        if (!isWithinBounds)
            return BasinLabel{Fate::Diverged, run.goesNegative};

        if (const std::optional<BasinLabel> rest = lookForRest(run))
            return rest;
        if (run.motion) {
            run.motion->addLeg(m_extent, m_state, static_cast<double>(run.steps) / static_cast<double>(m_stepLimit));
            m_ensemble->forgetExtent(lane);
        } else if (run.steps == run.swings.endOfStretch()) {
            if (run.swings.endStretch(m_extent, m_scale))
                return BasinLabel{Fate::Oscillating, run.goesNegative};
            m_ensemble->forgetExtent(lane);
        }
        if (run.steps >= m_stepLimit)
            return lastLook(run);
        run.beforeLeg.swap(m_state);
        return std::nullopt;
    }

    BasinLabel lastLook(const Run& run)
    {
        if (run.motion && run.motion->keepsOscillating())
            return {Fate::Oscillating, run.goesNegative};
        // A run that symmetry holds on a saddle's stable line ends at the saddle, where the stand-in's error keeps it
        // trembling.
        const auto isStill = [](Range range) { return range.width() <= 1e-6 * std::abs(range.high); };
        if (!m_evaluator && std::all_of(m_extent.begin(), m_extent.end(), isStill)) {
            if (const std::optional<FixedPoint> rest =
                    m_convergence.test(m_state, m_state, m_scale, Patience::MoreToCome))
                return restingAt(*rest, run.goesNegative);
        }
        return {Fate::Undecided, run.goesNegative};
    }

    std::optional<BasinLabel> lookForRest(Run& run)
    {
        const std::vector<Attractor>& attractors = m_mapper.m_attractors;
        for (std::size_t i = 0; i < attractors.size(); ++i) {
            if (scaledDistance(m_state, attractors[i].rest.point, m_scale) < attractors[i].radius)
                return restingAt(attractors[i].rest, run.goesNegative);
        }
        if (run.steps < run.nextRestTest || scaledDistance(m_state, run.beforeLeg, m_scale) > 1e-9)
            return std::nullopt;

        // An orbit of period 2 is also back where it was, so the test needs one true step.
        run.nextRestTest = run.steps + run.steps / 4;
        State before = run.beforeLeg;
        State after = m_state;
        if (m_evaluator) {
            if (m_evaluator->step(m_state, 0) != StepResult::Kept)
                return std::nullopt;
            before = std::exchange(after, m_evaluator->next());
        }
        m_stepsTaken += 1000;
        const std::optional<FixedPoint> rest = m_convergence.test(before, after, m_scale, Patience::MoreToCome);
        return rest ? std::optional(restingAt(*rest, run.goesNegative)) : std::nullopt;
    }

    BasinLabel restingAt(const FixedPoint& rest, bool goesNegative) const
    {
        const std::vector<Attractor>& attractors = m_mapper.m_attractors;
        const auto known = std::find_if(attractors.begin(), attractors.end(), [&](const Attractor& each) {
            return scaledDistance(each.rest.point, rest.point, m_scale) < 1e-6;
        });
        return {rest.isEquilibrium ? Fate::Equilibrium : Fate::Spurious, goesNegative,
                static_cast<std::int16_t>(known == attractors.end() ? -1 : known - attractors.begin()),
                limitKeyOf(rest.point, m_scale)};
    }

    /// Takes the last leg again alone, which tells an overflow from an undefined step.
    BasinLabel judgeLoss(const Run& run)
    {
        if (!m_evaluator) {
            m_stepsTaken += m_mapper.m_isStiff ? run.steps : 100'000;
            const Outcome outcome = judgeRun(m_mapper.m_system, m_mapper.m_plan, run.start, m_scale, m_cancellation);
            return outcome.limit ? restingAt({*outcome.limit, true}, run.goesNegative)
                                 : BasinLabel{outcome.fate, run.goesNegative};
        }
        bool goesNegative = run.goesNegative;
        m_state = run.beforeLeg;
        for (std::int64_t step = run.steps - Ensemble::leg; step < run.steps; ++step) {
            if (const StepResult result = m_evaluator->step(m_state, m_mapper.m_plan.timeAt(step));
                result != StepResult::Kept)
                return {result == StepResult::Diverged ? Fate::Diverged : Fate::Failed, goesNegative};
            m_state = m_evaluator->next();
            goesNegative = goesNegative || anyNegative(m_state);
        }
        return {Fate::Undecided, goesNegative};
    }

    const AttractorMapper& m_mapper;
    const State& m_scale;
    std::int64_t m_stepLimit;
    const Cancellation& m_cancellation;
    std::unique_ptr<Ensemble> m_ensemble;
    std::optional<StepEvaluator> m_evaluator;
    ConvergenceTest m_convergence;
    std::array<Run, laneCount> m_runs;
    State m_state;
    Box m_extent;
    std::int64_t m_stepsTaken = 0;
};

float limitKeyOf(StateView limit, StateView scale)
{
    double key = 0;
    for (std::size_t i = 0; i < limit.size(); ++i)
        key += limit[i] / scale[i] * std::sqrt(static_cast<double>(i) + 1.5);
    return static_cast<float>(std::clamp(key, -1e30, 1e30));
}

std::optional<bool> outcomesAgree(const BasinLabel& a, const BasinLabel& b)
{
    if (a.fate == Fate::Undecided || b.fate == Fate::Undecided)
        return std::nullopt;
    return a.fate == b.fate && std::abs(a.limitKey - b.limitKey) <= 2e-6F * (1 + std::abs(a.limitKey));
}

AttractorMapper::AttractorMapper(const System& system, RunPlan plan, const Box& region, ExecutionOptions execution)
    : m_system(system), m_plan(std::move(plan)), m_scale(widthsOf(region)), m_execution(execution),
      m_isStiff(!m_plan.map && isTooStiff(system, region))
{
}

void AttractorMapper::addAttractor(const FixedPoint& rest, double room, const Cancellation& cancellation)
{
    m_attractors.push_back({rest, std::min(smallestRadius, room / 4)});
    const auto index = static_cast<std::int16_t>(m_attractors.size() - 1);
    const bool isPopulation = m_system.isPopulationModel() && !anyNegative(rest.point);
    const std::size_t trialCount = m_isStiff ? 8 : laneCount;
    const std::vector<State> directions = spreadThrough(Box(m_scale.size(), {-1, 1}), trialCount);

    AttractorMapper trial = *this;
    trial.m_execution.threads = 1;
    for (const double wanted : {0.03, 0.003, 0.0003}) {
        // The trials begin twice as far out as runs are then caught.
        const double radius = std::min(wanted, room / 4);
        const auto startOf = [&](std::size_t number, State& start) {
            const State& direction = directions[number];
            for (std::size_t i = 0; i < start.size(); ++i) {
                start[i] = rest.point[i] +
                           2 * radius * m_scale[i] * direction[i] / std::max(largestMagnitude(direction), 1e-9);
                start[i] = isPopulation ? std::max(std::abs(start[i]), 1e-9 * m_scale[i]) : start[i];
            }
        };
        const std::vector<BasinLabel> outcomes = trial.run(trialCount, startOf, lookAheadSteps, cancellation).outcomes;
        if (std::all_of(outcomes.begin(), outcomes.end(), [&](const BasinLabel& each) {
                return each.attractor == index && !(isPopulation && each.goesNegative);
            })) {
            m_attractors.back().radius = radius;
            return;
        }
        if (std::any_of(outcomes.begin(), outcomes.end(),
                        [](const BasinLabel& each) { return each.fate == Fate::Undecided; }))
            return;
    }
}

void AttractorMapper::verifySwings(const std::vector<State>& starts, const Cancellation& cancellation)
{
    // Whole look-aheads of a stiff system would take minutes.
    if (starts.empty() || m_isStiff)
        return;
    const std::size_t trialCount = std::min<std::size_t>(starts.size(), 6);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> drifts = false;
    onThreads(m_execution.threads, [&] {
        for (std::size_t i = next++; i < trialCount && !drifts; i = next++) {
            const State& start = starts[(2 * i + 1) * starts.size() / (2 * trialCount)];
            if (judgeRun(m_system, m_plan, start, m_scale, cancellation).fate != Fate::Oscillating)
                drifts = true;
        }
    });
    m_trustsSwings = m_trustsSwings && !drifts;
}

AttractorMapper::Result AttractorMapper::run(std::size_t count, const StartSource& startOf, std::int64_t stepLimit,
                                             const Cancellation& cancellation) const
{
    Result result{std::vector<BasinLabel>(count)};
    std::atomic<std::size_t> next = 0;
    std::atomic<std::int64_t> steps = 0;
    std::atomic<double> cost = 0;
    onThreads(m_execution.threads, [&] {
        Worker worker(*this, m_isStiff ? stepLimit / 20 : stepLimit, cancellation);
        cost = worker.cost();
        steps += worker.work(next, startOf, result.outcomes);
    });
    result.work = static_cast<double>(steps) * cost;
    return result;
}

} // namespace phaselab
