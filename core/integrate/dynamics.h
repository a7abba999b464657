#pragma once

#include "core/formula/batch.h"
#include "core/model/system.h"
#include "core/numeric/box.h"

#include <array>

namespace phaselab {

/// A run has diverged when a value passes this size.
inline constexpr double divergenceBound = 1e12;

enum class [[nodiscard]] StepResult : std::uint8_t {
    Kept,
    /// It reaches infinity in a finite time, or a scheme overflows.
    Diverged,
    /// A value passed the bound, and grows on more slowly than that.
    Unbounded,
    /// A value passed the bound, and then stops growing.
    OutOfRange,
    /// A value fell below the smallest number, and the real one would have recovered.
    Underflowed,
    /// The rates or the step are undefined.
    Failed,
    /// An implicit step has no solution.
    Unsolved,
    OnTwoSwitches,
    /// The steps have become too short to get anywhere.
    Stalled,
};

inline bool isDivergence(StepResult result)
{
    return result == StepResult::Diverged || result == StepResult::Unbounded;
}

/// Why a run ends, as in "it blows up".
inline const char* reasonOf(StepResult result)
{
    constexpr std::array reasons{"",
                                 "it blows up",
                                 "it grows without bound",
                                 "a value passes 10¹²",
                                 "a value is too small to follow",
                                 "the rates are undefined",
                                 "the implicit step has no solution",
                                 "it slides on two switches at once",
                                 "the steps become too short"};
    return reasons.at(static_cast<std::size_t>(result));
}

/// Where a run is at one time, and how fast it moves there.
struct Knot {
    double time = 0;
    State state;
    State rate;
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

/// How long the fastest angle takes for a quarter of a turn. Longer steps would not show that it goes round.
inline double quarterTurn(const System& system, StateView rate)
{
    double time = infinity;
    for (std::size_t i = 0; i < rate.size(); ++i) {
        if (const double period = system.structure().periods[i]; period > 0)
            time = std::min(time, period / (4 * std::abs(rate[i])));
    }
    return time;
}

/// One run, with whatever it carries from step to step.
class Integrator {
public:
    virtual ~Integrator() = default;

    /// Takes one step. If it may choose the length, that is within both limits, and is 0 where the rates jump. A step
    /// that is not kept changes nothing.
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

    /// The evaluations of f that a scheme has needed so far. A Jacobian counts as one for each variable.
    virtual std::int64_t evaluations() const { return 0; }

    /// Where the trials that came before the last step would have led.
    virtual std::span<const Knot> rejected() const { return {}; }
};

/// How the displacement of a step changes with what it depends on: the state, and for a two-step scheme also the state
/// before. `variables` are those that are disturbed, or all if there are none.
Matrix disturbanceMatrix(const Linearisation& displacement, const std::vector<std::size_t>& variables = {});

class Ensemble;

/// What moves a system's states: its true flow or a scheme's map. It must outlive what it makes.
class Dynamics {
public:
    explicit Dynamics(System system) : m_system(std::move(system)) {}
    virtual ~Dynamics() = default;

    const System& system() const { return m_system; }
    virtual bool isDiscrete() const = 0;

    /// Whether its runs are steps of lengths that it chooses. Its step size is then the time at which one of them ends.
    virtual bool choosesSteps() const { return false; }

    /// How far its runs tremble about a place of rest, as a share of each value.
    virtual double noise() const { return 0; }
    /// A run from time 0.
    virtual std::unique_ptr<Integrator> begin(StateView start, StepSize size) const = 0;
    /// For very many runs in `region`.
    virtual std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const = 0;
    /// A function that is 0 at the fixed points: the rates, or step(x) − x.
    virtual Lineariser displacement(StepSize size) const = 0;

    /// From that function's `disturbanceMatrix`, numbers whose real parts are positive where a disturbance grows: the
    /// eigenvalues, or the logarithms of the multipliers.
    std::optional<Spectrum> exponents(const Matrix& jacobian) const
    {
        std::optional<Spectrum> spectrum = eigenvalues(jacobian);
        for (std::size_t i = 0; spectrum && isDiscrete() && i < spectrum->size(); ++i)
            (*spectrum)[i] = std::log(1.0 + (*spectrum)[i]);
        return spectrum;
    }

    /// Whether some disturbance grows beyond rounding. Nothing where that is undefined.
    std::optional<bool> hasGrowth(const Matrix& jacobian) const
    {
        const std::optional<Spectrum> all = exponents(jacobian);
        if (!all)
            return std::nullopt;
        const double doubt = tolerance::longRounding * (isDiscrete() ? 1 : spectralRadius(*all));
        return std::ranges::any_of(*all, [doubt](Complex exponent) { return exponent.real() > doubt; });
    }

private:
    System m_system;
};

} // namespace phaselab
