#pragma once

#include "core/integrate/run.h"

namespace phaselab {

inline constexpr std::int64_t lookAheadSteps = 200'000;

enum class Fate : std::uint8_t { Equilibrium, Spurious, Oscillating, Diverged, Failed, Undecided };

/// The public name, as in `analyze --json`.
const char* nameOf(Fate fate);

/// Where a run ends up.
struct Outcome {
    Fate fate = Fate::Undecided;
    std::optional<State> limit;
    std::optional<std::int64_t> firstNegativeStep;
    /// The step of a scheme that diverged or failed.
    std::optional<std::int64_t> lostStep;
};

/// Looks ahead for the plan's steps or 200,000, whichever is more, and stops as soon as the answer is clear. `scale` is
/// the size of the region of interest in each variable.
Outcome judgeRun(const System& system, const RunPlan& plan, StateView start, StateView scale,
                 const Cancellation& cancellation = {});

/// Whether two runs have the same fate and limit. Nothing if either is undecided.
std::optional<bool> outcomesAgree(const Outcome& a, const Outcome& b, StateView scale);

} // namespace phaselab
