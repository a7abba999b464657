#pragma once

#include "core/fate/convergence.h"
#include "core/fate/oscillation.h"
#include "core/fate/rounding_watch.h"

namespace phaselab {

inline constexpr std::int64_t lookAheadSteps = 200'000;

enum class Fate : std::uint8_t { Equilibrium, Spurious, Oscillating, Diverged, Failed, Undecided };

/// The public name, as in `analyze --json`.
const char* nameOf(Fate fate);

/// Where a run ends up.
struct Outcome {
    Fate fate = Fate::Undecided;
    std::optional<State> limit = std::nullopt;
    std::optional<std::int64_t> firstNegativeStep = std::nullopt;
    /// The step of a scheme that diverged or failed.
    std::optional<std::int64_t> lostStep = std::nullopt;
    /// Why and when the run ended early, if it did.
    Ending ending = {};
    /// Why it is undecided, if rounding has made it so.
    Doubt doubt = Doubt::None;
    /// That of `firstNegativeStep`, if there is one.
    double firstNegativeTime = 0;
    /// For one that keeps oscillating, the most periods that an angle covers late in the run.
    double rounds = 0;

    /// Whether an angle of this run goes round, where those of the other only swing.
    bool goesRoundUnlike(const Outcome& other) const
    {
        return fate == Fate::Oscillating && other.fate == fate && rounds > 2 && other.rounds < 1;
    }
};

/// The plan's steps, those of its look-ahead, or 200,000, whichever is most.
std::int64_t stepsToJudge(const RunPlan& plan);

/// Finds the fate of one run after another from its states as they arrive, be it a single run or a lane of an ensemble.
class FateClassifier {
public:
    struct Options {
        std::int64_t lookAhead = lookAheadSteps;
        /// Whether swings that have stopped changing end the run. A very slow drift passes for such.
        bool trustsEarlySwings = false;
        /// As `Ensemble::noise`.
        double noise = 0;
    };

    /// The test may serve several classifiers, and must outlive them.
    FateClassifier(ConvergenceTest& convergence, Options options) : m_convergence(&convergence), m_options(options) {}

    void restart(StateView start);
    /// The run has reached `state` at this step and time, and has covered `extent` since the last call. Returns its
    /// outcome as soon as that is clear, and at the end of the look-ahead at the latest.
    std::optional<Outcome> observe(std::int64_t step, double time, const State& state, const Box& extent,
                                   bool isLast = false);
    /// The outcome of a run that cannot go on from `state`.
    Outcome lose(StepResult result, const State& state);
    bool isInDoubt() const { return m_rounding.doubt() != Doubt::None; }
    const State& start() const { return m_start; }

private:
    std::optional<Outcome> judge(std::int64_t step, double time, const State& state, const Box& extent, bool isLast);
    std::optional<FixedPoint> findRest(double time, const State& state, const Box& extent, bool isLast);

    ConvergenceTest* m_convergence;
    Options m_options;
    OscillationDetector m_oscillation;
    RoundingWatch m_rounding;
    /// What the run covers in the second eighth of its look-ahead, the second quarter and the second half.
    std::array<Box, 3> m_stretches;
    State m_start;
    State m_previous;
    std::int64_t m_count = 0;
    std::int64_t m_nextTest = 0;
    double m_lastTestTime = 0;
};

/// `scale` is the size of the region of interest in each variable. The true solution is followed for 200,000 steps'
/// worth of work, and for at least the plan's look-ahead.
Outcome judgeRun(const RunPlan& plan, StateView start, StateView scale, const Cancellation& cancellation = {});

/// Whether two runs have the same fate and limit, and both swing or both go round. Nothing if either is undecided.
std::optional<bool> outcomesAgree(const Outcome& a, const Outcome& b, StateView scale);

} // namespace phaselab
