#include "core/fate/attractor_mapper.h"

#include <atomic>
#include <utility>

namespace phaselab {

namespace {

// Of the scale.
constexpr double smallestRadius = 1e-5; // A tenth of how close a single run must come by the end of its look-ahead.
constexpr double rareSpecies = 1e-9;    // Where a trial run begins in place of 0, which it could never leave.

} // namespace

/// One thread's ensemble, and a classifier for each of its lanes.
class AttractorMapper::Worker {
public:
    Worker(const AttractorMapper& mapper, std::int64_t stepLimit, std::size_t lanes, const SettledGround& ground,
           const Cancellation& cancellation)
        : m_mapper(mapper), m_ground(ground), m_stepLimit(stepLimit), m_cancellation(cancellation),
          m_ensemble(mapper.m_prototype->clone()), m_convergence(mapper.m_plan, mapper.m_scale),
          m_state(mapper.m_scale.size()), m_extent(m_state.size()),
          // A stand-in's own error can take a population below 0.
          m_trustsSigns(m_ensemble->noise() == mapper.m_plan.dynamics->noise() || !mapper.m_plan.system().keepsSigns())
    {
        // A slow ensemble gets a shorter look, and takes one run at a time, or the first thread would take them all.
        const std::int64_t shortening = mapper.isSlow() ? 20 : 1;
        m_stepLimit /= shortening;
        const FateClassifier classifier(
            m_convergence, {stepsToJudge(mapper.m_plan) / shortening, mapper.m_trustsSwings, m_ensemble->noise()});
        m_runs.assign(mapper.isSlow() ? 1 : lanes, {classifier});
        for (std::size_t lane = m_runs.size(); lane < laneCount; ++lane)
            m_ensemble->retire(lane);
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
            run.steps = 0;
            run.departure = {};
            run.last = m_state;
            run.goesNegative = anyNegative(m_state);
            run.classifier.restart(m_state);
            m_ensemble->launch(lane, m_state);
            ++busy;
        };
        for (std::size_t lane = 0; lane < m_runs.size(); ++lane)
            fill(lane);
        while (busy > 0) {
            m_cancellation.check();
            m_ensemble->advance();
            for (std::size_t lane = 0; lane < m_runs.size(); ++lane) {
                if (const std::optional<BasinLabel> outcome = m_runs[lane].isBusy ? look(lane) : std::nullopt) {
                    outcomes[m_runs[lane].number] = *outcome;
                    m_stepsTaken += m_runs[lane].steps;
                    --busy;
                    fill(lane);
                }
            }
        }
        constexpr double ofCloseLook = 5e4;
        return m_stepsTaken + m_convergence.closeLooks() * static_cast<std::int64_t>(ofCloseLook / m_mapper.stepCost());
    }

private:
    /// Since when a run has moved only away from its start. Distances are in the mapper's scale.
    struct Departure {
        std::int64_t step = 0;
        double from = 0;
        double distance = 0;
    };

    struct Run {
        FateClassifier classifier;
        bool isBusy = false;
        std::size_t number = 0;
        std::int64_t steps = 0;
        bool goesNegative = false;
        /// After the last leg that it came through.
        State last = {};
        Departure departure = {};
    };

    /// The run's label, if that is now clear.
    std::optional<BasinLabel> look(std::size_t lane)
    {
        Run& run = m_runs[lane];
        run.steps += Ensemble::leg;
        const std::optional<StepResult> ending = m_ensemble->ending(lane);
        if (!ending) {
            return labelOf(judgeAlone(run), run);
        }
        for (std::size_t i = 0; i < m_state.size(); ++i) {
            m_state[i] = m_ensemble->value(i, lane);
            m_extent[i] = m_ensemble->extent(i, lane);
            run.goesNegative = run.goesNegative || (m_trustsSigns && m_extent[i].low < 0);
        }
        if (ending != StepResult::Kept)
            return labelOf(run.classifier.lose(*ending, run.last), run);
        run.last = m_state;
        for (const auto& [rest, radius] : m_mapper.m_attractors) {
            if (!run.classifier.isInDoubt() && scaledDistance(m_state, rest.point, m_mapper.m_scale) < radius)
                return labelOf({rest.isEquilibrium ? Fate::Equilibrium : Fate::Spurious, rest.point}, run);
        }
        if (m_mapper.m_trustsSwings && m_ensemble->hasClosed(lane) && !run.classifier.isInDoubt())
            return labelOf({Fate::Oscillating}, run);
        // Later on, the ground's fate might lie beyond this run's look-ahead.
        const bool asksGround = m_ground && 100 * run.steps <= m_stepLimit && !run.classifier.isInDoubt();
        if (const BasinLabel* settled = asksGround ? m_ground(m_state) : nullptr)
            return BasinLabel{settled->fate, settled->goesNegative || run.goesNegative, settled->attractor,
                              settled->limitKey};
        if (const std::optional<Outcome> outcome =
                run.classifier.observe(run.steps, m_ensemble->time(lane), m_state, m_extent))
            return labelOf(*outcome, run);
        return run.steps < m_stepLimit && !crawlsAway(run) ? std::nullopt : std::optional(labelOf({}, run));
    }

    /// Far out, the true solution is often too stiff for its stand-in. Such a run would end undecided, only later.
    bool crawlsAway(Run& run) const
    {
        constexpr double far = 100;
        constexpr std::int64_t stretch = lookAheadSteps / 64;
        if (m_convergence.dynamics().isDiscrete())
            return false;
        const double distance = scaledDistance(m_state, run.classifier.start(), m_mapper.m_scale);
        Departure& departure = run.departure;
        if (distance < std::max(far, std::exchange(departure.distance, distance)) || departure.step == 0)
            departure = {run.steps, distance, distance};
        if (run.steps - departure.step < stretch)
            return false;
        const double growth = std::log(distance / std::exchange(departure, {run.steps, distance, distance}).from);
        return growth * lookAheadSteps / stretch < std::log(divergenceBound / largestMagnitude(m_state));
    }

    Outcome judgeAlone(const Run& run)
    {
        constexpr std::int64_t usualSteps = 100'000;
        m_stepsTaken += m_mapper.isSlow() ? run.steps : usualSteps;
        // A long look-ahead of the true solution could take half a minute for each cell.
        RunPlan plan = m_mapper.m_plan;
        plan.lookAhead = plan.dynamics->isDiscrete() ? plan.lookAhead : 0;
        return judgeRun(plan, run.classifier.start(), m_mapper.m_scale, m_cancellation);
    }

    BasinLabel labelOf(const Outcome& outcome, const Run& run) const
    {
        if (!outcome.limit)
            return {outcome.fate, run.goesNegative};
        const std::vector<Attractor>& attractors = m_mapper.m_attractors;
        const auto known = std::ranges::find_if(attractors, [&](const Attractor& each) {
            return scaledDistance(each.rest.point, *outcome.limit, m_mapper.m_scale) < tolerance::samePoint;
        });
        return {outcome.fate, run.goesNegative,
                static_cast<std::int16_t>(known == attractors.end() ? -1 : known - attractors.begin()),
                limitKeyOf(*outcome.limit, m_mapper.m_scale)};
    }

    const AttractorMapper& m_mapper;
    const SettledGround& m_ground;
    std::int64_t m_stepLimit;
    const Cancellation& m_cancellation;
    std::unique_ptr<Ensemble> m_ensemble;
    ConvergenceTest m_convergence;
    std::vector<Run> m_runs;
    State m_state;
    Box m_extent;
    bool m_trustsSigns;
    std::int64_t m_stepsTaken = 0;
};

AttractorMapper::AttractorMapper(RunPlan plan, const Box& region, ExecutionOptions execution)
    : m_plan(std::move(plan)), m_scale(widthsOf(region)), m_execution(execution),
      m_prototype(m_plan.dynamics->ensemble(m_plan.size, region, execution.instructionSet))
{
}

void AttractorMapper::addAttractor(const FixedPoint& rest, double room, const Cancellation& cancellation)
{
    m_attractors.push_back({rest, std::min(smallestRadius, room / 4)});
    const auto index = static_cast<std::int16_t>(m_attractors.size() - 1);
    const bool isPopulation = m_plan.system().keepsSigns() && !anyNegative(rest.point);
    const std::size_t trialCount = isSlow() ? 8 : laneCount;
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
                           2 * radius * m_scale[i] * direction[i] / std::max(largestMagnitude(direction), tiny);
                start[i] = isPopulation ? std::max(std::abs(start[i]), rareSpecies * m_scale[i]) : start[i];
            }
        };
        const std::vector<BasinLabel> outcomes = trial.run(trialCount, startOf, lookAheadSteps, cancellation).outcomes;
        if (std::ranges::all_of(outcomes, [&](const BasinLabel& each) {
                return each.attractor == index && !(isPopulation && each.goesNegative);
            })) {
            m_attractors.back().radius = radius;
            return;
        }
        if (std::ranges::any_of(outcomes, [](const BasinLabel& each) { return each.fate == Fate::Undecided; }))
            return;
    }
}

void AttractorMapper::verifySwings(const std::vector<State>& starts, const Cancellation& cancellation)
{
    // Whole look-aheads of a stiff system would take minutes.
    if (starts.empty() || isSlow())
        return;
    const std::size_t trialCount = std::min<std::size_t>(starts.size(), 6);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> drifts = false;
    onThreads(m_execution.threads, [&] {
        for (std::size_t i = next++; i < trialCount && !drifts; i = next++) {
            const State& start = starts[(2 * i + 1) * starts.size() / (2 * trialCount)];
            if (judgeRun(m_plan, start, m_scale, cancellation).fate != Fate::Oscillating)
                drifts = true;
        }
    });
    m_trustsSwings = m_trustsSwings && !drifts;
}

double AttractorMapper::stepCost() const
{
    constexpr double ofLooks = 40;
    return m_prototype->cost() + ofLooks;
}

AttractorMapper::Result AttractorMapper::run(std::size_t count, const StartSource& startOf, std::int64_t stepLimit,
                                             const Cancellation& cancellation, const SettledGround& ground) const
{
    Result result{std::vector<BasinLabel>(count)};
    std::atomic<std::size_t> next = 0;
    std::atomic<std::int64_t> steps = 0;

    // A few runs are shared out evenly, as a thread is quicker with fewer lanes.
    const std::size_t lanes = std::min(laneCount, count / m_execution.threads + 1);
    onThreads(m_execution.threads, [&] {
        steps += Worker(*this, stepLimit, lanes, ground, cancellation).work(next, startOf, result.outcomes);
    });
    result.work = static_cast<double>(steps) * stepCost();
    return result;
}

} // namespace phaselab
