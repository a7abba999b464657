#pragma once

#include "core/formula/formula.h"
#include "core/numeric/state.h"

namespace phaselab {

/// A trial step of a true orbit, with the rates at both its ends.
struct RecordedStep {
    Formulas from;
    Formulas fromRate;
    Formulas to;
    Formulas toRate;
    Formula time;
    Formula h;
    Formula isKept;
    Formula nextH;
};

struct ClosingWatch {
    /// Shortened to end just past the start, where interpolation is precise.
    Formula nextH;
    /// The next values of its inputs, as far as they change. The first is not 0 once the orbit has closed.
    Formulas memory;
};

/// Records the test of whether a step comes back through the run's start, on the plane across the flow there. The
/// inputs from `first` on hold what it remembers. `periods` are as in `Structure`.
ClosingWatch watchForClosing(const RecordedStep& step, std::span<const Formula> periods, std::size_t first);

/// Those inputs as a run begins. `scale` is the size of the region of interest in each variable.
State closingWatchAt(StateView start, StateView scale);

} // namespace phaselab
