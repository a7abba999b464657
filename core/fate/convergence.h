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
/// fixed point that Newton's method confirms, and nothing may be growing there, unless the run began in a line or plane
/// that leads there.
class ConvergenceTest {
public:
    /// `scale` is the size of the region of interest in each variable.
    ConvergenceTest(const RunPlan& plan, StateView scale);

    /// `largest` is the largest size that each variable has had in the run.
    std::optional<FixedPoint> test(const State& start, const State& previous, const State& state, StateView largest,
                                   Patience patience);
    /// The saddle as a place of rest, if a run from `start` lies in a line or plane that leads there.
    std::optional<FixedPoint> saddleReachedFrom(const State& start, const State& saddle);
    /// For rates that depend on the time: whether the run rests here, and nothing will ever move it again.
    bool restsForEver(const State& state, double time, const Box& recent, StateView largest);
    /// The fixed point that a run is still closing in on when its look-ahead ends. The boxes hold the run in three
    /// stretches, each twice as long as the one before.
    std::optional<FixedPoint> creepsTowards(std::span<const Box, 3> stretches);

    const Dynamics& dynamics() const { return m_dynamics; }
    const Lineariser& displacement() const { return m_displacement; }
    /// How often a run was slow enough for the costly part of the test.
    std::int64_t closeLooks() const { return m_closeLooks; }

private:
    void takeScale(const State& state, StateView largest);
    bool shrinksAreas(const Box& box) const;
    State withSameTotals(const State& state);
    std::optional<FixedPoint> fixedPointNear(const State& state, double reach);

    const Dynamics& m_dynamics;
    double m_h;
    Lineariser m_displacement;
    State m_regionScale;
    State m_scale;
    std::int64_t m_closeLooks = 0;
    /// The weights of the linear combinations that are conserved, once they are needed.
    std::optional<std::vector<State>> m_totals;
};

} // namespace phaselab
