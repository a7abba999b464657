#pragma once

#include "core/fate/fate.h"
#include "core/formula/batch.h"

namespace phaselab {

/// Runs that advance together, one in each lane. No lane affects another, so a run's result does not depend on its
/// company. The system and the plan must outlive it.
class Ensemble {
public:
    /// The steps that every lane takes between two looks at it.
    static constexpr std::int64_t leg = 16;

    explicit Ensemble(std::size_t size) : m_low(size), m_high(size) {}
    virtual ~Ensemble() = default;

    /// Begins a run at time 0.
    void launch(std::size_t lane, StateView start);
    /// The lane's values mean nothing from now on, and cost as little as possible.
    virtual void retire(std::size_t lane) = 0;
    /// Takes one leg.
    virtual void advance() = 0;
    virtual double value(std::size_t variable, std::size_t lane) const = 0;

    /// Whether a run has met something that only a single run can judge. Its values may then be NaN.
    virtual bool isStuck(std::size_t /*lane*/) const { return false; }
    /// Roughly how many operations a step of one lane takes.
    virtual double cost() const = 0;

    /// The values that a variable has taken since they were last forgotten.
    Range extent(std::size_t variable, std::size_t lane) const
    {
        return {m_low[variable][lane], m_high[variable][lane]};
    }
    void forgetExtent(std::size_t lane);

protected:
    virtual void begin(std::size_t lane, StateView start) = 0;

    std::vector<Lanes> m_low;
    std::vector<Lanes> m_high;
};

/// Exactly the steps of a scheme.
std::unique_ptr<Ensemble> schemeEnsemble(const RunPlan& plan, InstructionSet set);

/// Stands in for the true solution: the Dormand–Prince method of order 5 with a step size for each lane, or if
/// `isStiff` the true solver itself.
std::unique_ptr<Ensemble> trueEnsemble(const System& system, bool isStiff, InstructionSet set);

} // namespace phaselab
