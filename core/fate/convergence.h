#pragma once

#include "core/integrate/run.h"

namespace phaselab {

struct FixedPoint {
    State point;
    /// Otherwise it is a spurious fixed point of the scheme.
    bool isEquilibrium = true;
};

enum class Patience : std::uint8_t { MoreToCome, LastLook };

/// Decides whether a run has come to rest, at any scale and any step size. The plan must outlive it.
///
/// A short step proves nothing: steps are short when h is tiny, and beside a saddle. So the run must lie close to a
/// fixed point that Newton's method confirms, and nothing that is still moving may be growing there.
class ConvergenceTest {
public:
    /// `scale` is the size of the region of interest in each variable.
    ConvergenceTest(const RunPlan& plan, StateView scale);

    /// `largest` is the largest size that each variable has had in the run.
    std::optional<FixedPoint> test(const State& previous, const State& state, StateView largest, Patience patience);
    /// Whether a variable has shrunk past the smallest number there is, where the real one would recover.
    bool hasUnderflowed(StateView start, StateView state);
    /// How often a run was slow enough for the costly part of the test.
    std::int64_t closeLooks() const { return m_closeLooks; }

private:
    bool isRepelled(const State& previous, const State& state);
    std::optional<FixedPoint> fixedPointNear(const State& state, double reach);

    const Dynamics& m_dynamics;
    Lineariser m_displacement;
    State m_regionScale;
    State m_scale;
    std::int64_t m_closeLooks = 0;
};

} // namespace phaselab
