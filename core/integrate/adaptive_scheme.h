#pragma once

#include "core/integrate/dynamics.h"
#include "core/scheme/scheme.h"

namespace phaselab {

/// A scheme that chooses its steps from an estimate of their error, by the rules of SciPy's solve_ivp.
class AdaptiveScheme : public Dynamics {
public:
    /// `tolerance` is relative, and the absolute one is a thousandth of it.
    AdaptiveScheme(const System& system, const Scheme& scheme, double tolerance);

    bool isDiscrete() const override { return false; }
    bool choosesSteps() const override { return true; }
    double noise() const override;
    std::unique_ptr<Integrator> begin(StateView start, StepSize size) const override;
    std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const override;
    Lineariser displacement(StepSize /*size*/) const override { return RateLineariser(system()); }

private:
    /// The trial's inputs after the state.
    State firstInputs(StateView start, double end) const;

    double m_tolerance;
    int m_order;
    int m_evaluations;
    /// Inputs: the state, t, h, whether the last trial was rejected, the end, the tolerance. Outputs: the next values
    /// of all but the last two.
    Program m_trial;
    /// The same inputs. Outputs: where the trial leads, and its time.
    Program m_target;
};

} // namespace phaselab
