#pragma once

#include "core/integrate/dynamics.h"
#include "core/integrate/true_stepper.h"

namespace phaselab {

/// Follows the true solution. Its steps depend on nothing but the system and the start, and a time between two of them
/// is reached by a step aside, so it is one function of time for all who ask.
class TrueSolver final : public Integrator {
public:
    TrueSolver(const System& system, StateView start);

    StepResult advanceTowards(double end, double longestStep = infinity) override;
    double time() const override { return m_now.time; }
    const State& state() const override { return m_now.state; }
    StateView rate() const override { return m_now.rate; }
    Matrix jacobian() { return m_stepper.jacobianAt(m_now); }
    bool isStiff() const { return m_stepper.isStiff(); }
    std::int64_t work() const override { return m_stepper.evaluations() / 4; }

private:
    StepResult takeStep(double end);
    bool hasStalled(double end);
    bool recoversFromUnderflow();
    StepResult followGrowth();

    TrueStepper m_stepper;
    Knot m_now;
    Knot m_next;
    StepResult m_ending = StepResult::Kept;
    std::int64_t m_steps = 0;
    double m_timeAtLastAudit = 0;
    /// The variables that have underflowed, and the logarithm of how much they may have grown since.
    std::vector<std::size_t> m_underflowed;
    double m_regrowth = 0;
};

class Flow : public Dynamics {
public:
    using Dynamics::Dynamics;

    bool isDiscrete() const override { return false; }
    std::unique_ptr<Integrator> begin(StateView start, StepSize /*size*/) const override
    {
        return std::make_unique<TrueSolver>(system(), start);
    }
    /// Stands in for the true solver, unless the system is very stiff, or has jumps or pulses.
    std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const override;
    /// On a switch that holds the solution, it is the sliding rates.
    Lineariser displacement(StepSize size) const override;
};

} // namespace phaselab
