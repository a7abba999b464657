#include "core/fate/fate.h"

#include "core/integrate/orbit.h"
#include "core/numeric/bracket.h"

namespace phaselab {
namespace {

/// Some half a minute. The true solution is judged as it stands after this, whatever its look-ahead.
constexpr std::int64_t mostTrueWork = 50'000'000;

Outcome restingAt(const FixedPoint& rest)
{
    return {.fate = rest.isEquilibrium ? Fate::Equilibrium : Fate::Spurious, .limit = rest.point};
}

/// The first time k h within a run's last step at which it is negative.
std::optional<std::int64_t> firstNegativeSample(const Knot& from, const Integrator& to, double h)
{
    if (to.rate().empty())
        return to.work();
    const double span = to.time() - from.time;
    const auto isNegative = [&](double sample) {
        const double fraction = (std::floor(sample) * h - from.time) / span;
        for (std::size_t i = 0; i < from.state.size(); ++i) {
            if (hermite(from.state[i], span * from.rate[i], to.state()[i], span * to.rate()[i], fraction) < 0)
                return true;
        }
        return false;
    };
    const Range samples{std::floor(from.time / h) + 1, std::floor(to.time() / h)};
    if (samples.width() < 0 || samples.high > 1 / tolerance::rounding ||
        !(isNegative(samples.low) || isNegative(samples.high)))
        return std::nullopt;
    return static_cast<std::int64_t>(isNegative(samples.low) ? samples.low : bisect(samples, isNegative, 1).high);
}

} // namespace

const char* nameOf(Fate fate)
{
    constexpr std::array names{"equilibrium", "spurious", "oscillating", "diverged", "failed", "undecided"};
    return names.at(static_cast<std::size_t>(fate));
}

std::int64_t stepsToJudge(const RunPlan& plan)
{
    // The true solver chooses its own steps, so their number says nothing about the time.
    const double wanted =
        std::max(static_cast<double>(plan.steps), std::min(std::ceil(plan.lookAhead / plan.size.h), 1e9));
    return std::max(lookAheadSteps, plan.dynamics->isDiscrete() ? static_cast<std::int64_t>(wanted) : 0);
}

void FateClassifier::restart(StateView start)
{
    const Dynamics& dynamics = m_convergence->dynamics();
    m_start.assign(start.begin(), start.end());
    m_previous = m_start;
    m_count = m_nextTest = 0;
    m_oscillation.restart(start, dynamics.system().structure().periods, m_options.lookAhead,
                          m_options.trustsEarlySwings, m_options.noise);
    m_rounding.restart(start, dynamics.isDiscrete() ? tolerance::rounding : tolerance::trueSolution);
    for (Box& stretch : m_stretches)
        stretch.clear();
}

std::optional<Outcome> FateClassifier::observe(std::int64_t step, double time, const State& state, const Box& extent,
                                               bool isLast)
{
    const bool wasInDoubt = isInDoubt();
    m_rounding.add(*m_convergence, time, state, extent);
    // Rounding can also push a run off a line that really does lead into the saddle.
    if (const std::optional<FixedPoint> rest =
            isInDoubt() && !wasInDoubt ? m_convergence->saddleReachedFrom(m_rounding.origin(), m_rounding.saddle())
                                       : std::nullopt)
        return restingAt(*rest);
    if (8 * step > m_options.lookAhead) {
        Box& stretch = m_stretches.at(2 * step > m_options.lookAhead ? 2 : 4 * step > m_options.lookAhead ? 1 : 0);
        if (stretch.empty())
            stretch = extent;
        for (std::size_t i = 0; i < extent.size(); ++i)
            stretch[i] = {std::min(stretch[i].low, extent[i].low), std::max(stretch[i].high, extent[i].high)};
    }
    std::optional<Outcome> outcome = judge(step, time, state, extent, isLast || step >= m_options.lookAhead);
    // Chaos passes saddles closely again and again, and goes on swinging on either side of them.
    const Doubt doubt = m_rounding.doubt();
    const bool maySwingOn = doubt == Doubt::Saddle && (state.size() > 2 || m_convergence->dynamics().isDiscrete());
    if (doubt == Doubt::None || (maySwingOn && (!outcome || outcome->fate == Fate::Oscillating)))
        return outcome;
    return Outcome{.doubt = doubt};
}

Outcome FateClassifier::lose(StepResult result, const State& state)
{
    m_rounding.checkUnderflow(*m_convergence, state);
    if (m_rounding.doubt() != Doubt::None || result == StepResult::Underflowed)
        return {.doubt = result == StepResult::Underflowed ? Doubt::Underflow : m_rounding.doubt()};
    return {.fate = isDivergence(result)               ? Fate::Diverged
                    : result == StepResult::OutOfRange ? Fate::Undecided
                                                       : Fate::Failed,
            .ending = {result}};
}

std::optional<Outcome> FateClassifier::judge(std::int64_t step, double time, const State& state, const Box& extent,
                                             bool isLast)
{
    if (m_oscillation.add(step, state, extent))
        return Outcome{.fate = Fate::Oscillating, .rounds = m_oscillation.rounds()};
    // The tests are costly, so they are made ever more rarely. At rest a solver's steps grow so fast that they would
    // leave the stretch of time behind in which rounding has yet to add up.
    if (++m_count < m_nextTest && time < 20 * m_lastTestTime && !isLast)
        return std::nullopt;
    m_lastTestTime = time;
    m_nextTest = m_count + std::max<std::int64_t>(4, m_count / 8);
    m_rounding.checkUnderflow(*m_convergence, state);

    const bool swings = isLast && m_oscillation.keepsOscillating();
    std::optional<FixedPoint> rest = swings ? std::nullopt : findRest(time, state, extent, isLast);
    if (!rest && isLast)
        rest = m_convergence->creepsTowards(m_stretches);
    if (rest)
        return restingAt(*rest);
    if (swings)
        return Outcome{.fate = Fate::Oscillating, .rounds = m_oscillation.rounds()};
    return isLast ? std::optional(Outcome()) : std::nullopt;
}

std::optional<FixedPoint> FateClassifier::findRest(double time, const State& state, const Box& extent, bool isLast)
{
    const State& largest = m_oscillation.largest();
    if (m_convergence->dynamics().system().dependsOnTime()) {
        // A scheme may yet be unstable there, which only its whole look-ahead is sure to show.
        const auto mayStopEarly = [&] {
            const std::optional<Linearisation> local = m_convergence->displacement()(state);
            return local && m_convergence->dynamics().hasGrowth(disturbanceMatrix(*local)) == false;
        };
        const Box& recent = m_stretches[2].empty() ? extent : m_stretches[2];
        if ((!isLast && !m_options.trustsEarlySwings) || !m_convergence->restsForEver(state, time, recent, largest) ||
            (!isLast && !mayStopEarly()))
            return std::nullopt;
        return FixedPoint{snappedToAxes(state, largest, 100 * tolerance::trueSolution)};
    }
    // An orbit of period 2 is back where it was after a leg, so the run counts as coming from the far end of its
    // extent. On a saddle's stable line a stand-in ends up trembling, which is no motion.
    for (std::size_t i = 0; i < state.size(); ++i) {
        const bool trembles = isLast && extent[i].width() <= m_options.noise * std::abs(state[i]);
        m_previous[i] = trembles                                               ? state[i]
                        : state[i] - extent[i].low > extent[i].high - state[i] ? extent[i].low
                                                                               : extent[i].high;
    }
    return m_convergence->test(m_rounding.origin(), m_previous, state, largest,
                               isLast ? Patience::LastLook : Patience::MoreToCome);
}

Outcome judgeRun(const RunPlan& plan, StateView start, StateView scale, const Cancellation& cancellation)
{
    ConvergenceTest convergence(plan, scale);
    FateClassifier classifier(convergence, {.lookAhead = stepsToJudge(plan), .noise = plan.dynamics->noise()});
    classifier.restart(start);
    const std::unique_ptr<Integrator> run = plan.begin(start);
    std::optional<std::int64_t> firstNegative = anyNegative(start) ? std::optional(0) : std::nullopt;
    double negativeAt = 0;
    const bool isDiscrete = plan.dynamics->isDiscrete();
    Knot before;
    Box extent(start.size());
    std::optional<Outcome> outcome;
    while (!outcome) {
        cancellation.check();
        const State& state = run->state();
        const StateView rate = run->rate();
        before.time = run->time();
        before.state = state;
        before.rate.assign(rate.begin(), rate.end());
        if (const StepResult result = run->advanceTowards(infinity, quarterTurn(plan.system(), rate));
            result != StepResult::Kept) {
            outcome = classifier.lose(result, state);
            outcome->ending.time = run->time();
            if (isDiscrete && outcome->doubt == Doubt::None)
                outcome->lostStep = run->work() + 1;
            break;
        }
        if (!firstNegative && (anyNegative(before.state) || anyNegative(state))) {
            firstNegative = firstNegativeSample(before, *run, plan.size.h);
            negativeAt = run->time();
        }
        for (std::size_t i = 0; i < state.size(); ++i)
            extent[i] = {std::min(before.state[i], state[i]), std::max(before.state[i], state[i])};
        // The true solution's progress is the lesser of that in work and that in time.
        const auto work = static_cast<double>(run->work());
        const double inTime =
            isDiscrete || run->time() >= plan.lookAhead ? work : run->time() / plan.lookAhead * lookAheadSteps;
        const double progress = std::max(std::min(work, inTime), work * lookAheadSteps / mostTrueWork);
        outcome = classifier.observe(static_cast<std::int64_t>(progress), isDiscrete ? work : run->time(), state,
                                     extent, !isDiscrete && run->time() >= huge);
    }
    outcome->firstNegativeStep = firstNegative;
    outcome->firstNegativeTime = plan.dynamics->choosesSteps() ? negativeAt : plan.timeAt(firstNegative.value_or(0));
    return *outcome;
}

std::optional<bool> outcomesAgree(const Outcome& a, const Outcome& b, StateView scale)
{
    if (a.fate == Fate::Undecided || b.fate == Fate::Undecided)
        return std::nullopt;
    return a.fate == b.fate && !a.goesRoundUnlike(b) && !b.goesRoundUnlike(a) &&
           (!a.limit || !b.limit || scaledDistance(*a.limit, *b.limit, scale) < tolerance::samePoint);
}

} // namespace phaselab
