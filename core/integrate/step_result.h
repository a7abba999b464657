#pragma once

#include <cstdint>

namespace phaselab {

/// A run has diverged when a value passes this size.
inline constexpr double divergenceBound = 1e12;

enum class [[nodiscard]] StepResult : std::uint8_t {
    Kept,
    /// A value passed the bound, or the step overflowed.
    Diverged,
    /// The step is undefined, or an implicit step has no solution.
    Failed,
};

} // namespace phaselab
