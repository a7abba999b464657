#pragma once

#include "core/numeric/matrix.h"

#include <cstdint>
#include <functional>

namespace phaselab {

/// A function's value and Jacobian at one point.
struct Linearisation {
    State value;
    Matrix jacobian;
    /// For a two-step scheme, the part of the Jacobian that is due to the state before. Otherwise empty.
    Matrix lagged = {};
};

/// Gives nothing where the function is undefined.
using Lineariser = std::function<std::optional<Linearisation>(StateView)>;

/// The defaults take a root as far as rounding allows.
struct NewtonOptions {
    int mostIterations = 250;
    /// A step this short, as a share of each variable's value plus one of its scale, is the last.
    double ofValue = tolerance::rounding;
    double ofScale = tolerance::rounding / 100;
    /// Of the largest variable. It is added once convergence is overdue, as rounding in the others disturbs one near 0.
    double ofLargest = 0;
    /// Of the scale. A value this small needs no step.
    double residual = 0;
    /// A multiple root is approached slowly but steadily, so only steps that fail to shrink count against the search.
    int mostSetbacks = 6;
    /// Of a step that leaves the function's domain.
    int mostHalvings = 8;
    /// In the scale.
    double longestStep = infinity;
};

enum class [[nodiscard]] NewtonStatus : std::uint8_t { Running, Converged, Stalled, Undefined };

/// Says when Newton's method ends. It stands alone for a caller whose corrections come from a recorded program.
class NewtonIteration {
public:
    NewtonStatus judge(StateView before, StateView after, StateView scale, const NewtonOptions& options);

private:
    int m_count = 0;
    int m_setbacks = 0;
    double m_shortest = infinity;
};

struct [[nodiscard]] NewtonResult {
    NewtonStatus status = NewtonStatus::Running;
    /// The last at which the function is defined. Rounding stalls the method at a multiple root, so it may still be
    /// one.
    State point;
};

/// Takes the minimum-norm step where the Jacobian is singular. `scale` is a typical size for each variable.
NewtonResult newton(const Lineariser& function, State point, StateView scale, const NewtonOptions& options = {});

} // namespace phaselab
