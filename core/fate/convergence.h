#pragma once

#include "core/integrate/run.h"

namespace phaselab {

struct FixedPoint {
    State point;
    /// Otherwise it is a spurious fixed point of the scheme.
    bool isEquilibrium = true;
};

enum class Patience : std::uint8_t { MoreToCome, LastLook };

/// Decides whether a run has come to rest, at any scale and any step size.
///
/// A short step proves nothing: steps are short when h is tiny, and beside a saddle. So the run must lie close to a
/// fixed point that Newton's method confirms, and nothing that is still moving may be growing there.
class ConvergenceTest {
public:
    ConvergenceTest(const System& system, const RunPlan& plan, StateView scale);

    /// `largest` is the largest size that each variable has had in the run.
    std::optional<FixedPoint> test(const State& previous, const State& state, StateView largest, Patience patience);

private:
    bool isRepelled(const State& previous, const State& state);
    std::optional<FixedPoint> fixedPointNear(const State& state, const State& scale, double tolerance);

    const System& m_system;
    std::optional<StepEvaluator> m_evaluator;
    State m_regionScale;
};

/// The isolated fixed point of a step that Newton's method reaches from `seed`.
std::optional<State> fixedPointFrom(StepEvaluator& evaluator, const State& seed, StateView scale);

} // namespace phaselab
