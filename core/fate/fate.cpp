#include "core/fate/fate.h"

#include "core/integrate/orbit.h"
#include "core/numeric/bracket.h"

namespace phaselab {
namespace {

struct Knot {
    double time;
    State state;
    State rate;
};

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
    switch (fate) {
    case Fate::Equilibrium: return "equilibrium";
    case Fate::Spurious: return "spurious";
    case Fate::Oscillating: return "oscillating";
    case Fate::Diverged: return "diverged";
    case Fate::Failed: return "failed";
    case Fate::Undecided: break;
    }
    return "undecided";
}

Fate fateOf(StepResult loss)
{
    return loss == StepResult::Diverged ? Fate::Diverged : Fate::Failed;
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
    m_start.assign(start.begin(), start.end());
    m_previous = m_start;
    m_count = m_nextTest = 0;
    m_oscillation.restart(start, m_options.lookAhead, m_options.trustsEarlySwings, m_options.noise);
}

std::optional<Outcome> FateClassifier::observe(std::int64_t step, const State& state, const Box& extent, bool isLast)
{
    isLast = isLast || step >= m_options.lookAhead;
    if (m_oscillation.add(step, state, extent) || (isLast && m_oscillation.keepsOscillating()))
        return Outcome{.fate = Fate::Oscillating};
    // The test is costly, so it is made ever more rarely.
    if (++m_count < m_nextTest && !isLast)
        return std::nullopt;
    m_nextTest = m_count + std::max<std::int64_t>(4, m_count / 8);

    // An orbit of period 2 is back where it was after a leg, so the run counts as coming from the far end of its
    // extent. On a saddle's stable line a stand-in ends up trembling, which is no motion.
    for (std::size_t i = 0; i < state.size(); ++i) {
        const bool trembles = isLast && extent[i].width() <= m_options.noise * std::abs(state[i]);
        m_previous[i] = trembles                                               ? state[i]
                        : state[i] - extent[i].low > extent[i].high - state[i] ? extent[i].low
                                                                               : extent[i].high;
    }
    const std::optional<FixedPoint> rest = m_convergence->test(m_previous, state, m_oscillation.largest(),
                                                               isLast ? Patience::LastLook : Patience::MoreToCome);
    if (rest && !m_convergence->hasUnderflowed(m_start, state))
        return Outcome{.fate = rest->isEquilibrium ? Fate::Equilibrium : Fate::Spurious, .limit = rest->point};
    return rest || isLast ? std::optional(Outcome()) : std::nullopt;
}

Outcome judgeRun(const RunPlan& plan, StateView start, StateView scale, const Cancellation& cancellation)
{
    ConvergenceTest convergence(plan, scale);
    FateClassifier classifier(convergence, {stepsToJudge(plan)});
    classifier.restart(start);
    const std::unique_ptr<Integrator> run = plan.begin(start);
    std::optional<std::int64_t> firstNegative = anyNegative(start) ? std::optional(0) : std::nullopt;
    Knot before{};
    Box extent(start.size());
    std::optional<Outcome> outcome;
    while (!outcome) {
        cancellation.check();
        const State& state = run->state();
        const StateView rate = run->rate();
        before.time = run->time();
        before.state = state;
        before.rate.assign(rate.begin(), rate.end());
        if (const StepResult result = run->advanceTowards(infinity); result != StepResult::Kept)
            return {fateOf(result), std::nullopt, firstNegative,
                    rate.empty() ? std::optional(run->work() + 1) : std::nullopt};
        if (!firstNegative && (anyNegative(before.state) || anyNegative(state)))
            firstNegative = firstNegativeSample(before, *run, plan.size.h);
        for (std::size_t i = 0; i < state.size(); ++i)
            extent[i] = {std::min(before.state[i], state[i]), std::max(before.state[i], state[i])};
        outcome = classifier.observe(run->work(), state, extent, !rate.empty() && run->time() >= huge);
    }
    outcome->firstNegativeStep = firstNegative;
    return *outcome;
}

std::optional<bool> outcomesAgree(const Outcome& a, const Outcome& b, StateView scale)
{
    if (a.fate == Fate::Undecided || b.fate == Fate::Undecided)
        return std::nullopt;
    return a.fate == b.fate &&
           (!a.limit || !b.limit || scaledDistance(*a.limit, *b.limit, scale) < tolerance::samePoint);
}

} // namespace phaselab
