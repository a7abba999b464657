#pragma once

#include "core/formula/batch.h"
#include "core/model/system.h"
#include "core/numeric/box.h"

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

struct StepSize {
    double h = 0;
    double phi = 0;
};

/// h with φ = (1 − e^(−h q))/q, which is h when q = 0.
inline StepSize stepSize(double h, double q = 0)
{
    return {h, h * q < epsilon ? h : -std::expm1(-h * q) / q};
}

/// One run, with whatever it carries from step to step.
class Integrator {
public:
    virtual ~Integrator() = default;

    /// Takes one step. If it may choose the length, that is within both limits. A step that is not kept changes
    /// nothing.
    virtual StepResult advanceTowards(double end, double longestStep = infinity) = 0;
    virtual double time() const = 0;
    /// The same object throughout the run.
    virtual const State& state() const = 0;
    /// Empty for a run that is only its steps.
    virtual StateView rate() const { return {}; }
    /// Where a step that diverged was heading, if that is finite.
    virtual std::optional<State> overshoot() const { return std::nullopt; }
    /// A scheme's steps, or as many RK4 steps as would have cost the same.
    virtual std::int64_t work() const = 0;
};

class Ensemble;

/// What moves a system's states: its true flow or a scheme's map. It must outlive what it makes.
class Dynamics {
public:
    explicit Dynamics(System system) : m_system(std::move(system)) {}
    virtual ~Dynamics() = default;

    const System& system() const { return m_system; }
    virtual bool isDiscrete() const = 0;
    /// A run from time 0.
    virtual std::unique_ptr<Integrator> begin(StateView start, StepSize size) const = 0;
    /// For very many runs in `region`.
    virtual std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const = 0;
    /// A function that is 0 at the fixed points: the rates, or step(x) − x.
    virtual Lineariser displacement(StepSize size) const = 0;

    /// From that function's Jacobian, numbers whose real parts are positive where a disturbance grows: the eigenvalues,
    /// or the logarithms of the multipliers.
    std::optional<Spectrum> exponents(const Matrix& jacobian) const
    {
        std::optional<Spectrum> spectrum = eigenvalues(jacobian);
        for (std::size_t i = 0; spectrum && isDiscrete() && i < spectrum->size(); ++i)
            (*spectrum)[i] = std::log(1.0 + (*spectrum)[i]);
        return spectrum;
    }

private:
    System m_system;
};

} // namespace phaselab
