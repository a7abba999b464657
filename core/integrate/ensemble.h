#pragma once

#include "core/integrate/dynamics.h"

namespace phaselab {

/// Runs that advance together, one in each lane. No lane affects another, so a run's result does not depend on its
/// company.
class Ensemble {
public:
    /// The steps that every lane takes between two looks at it.
    static constexpr std::int64_t leg = 16;

    explicit Ensemble(std::size_t size) : m_low(size), m_high(size) {}
    virtual ~Ensemble() = default;
    /// Another like it, before any run is launched, as for another thread.
    virtual std::unique_ptr<Ensemble> clone() const = 0;

    /// Begins a run at time 0.
    virtual void launch(std::size_t lane, StateView start) = 0;
    /// The lane's values mean nothing from now on, and cost as little as possible.
    virtual void retire(std::size_t lane) = 0;
    /// Takes one leg.
    virtual void advance() = 0;
    virtual double value(std::size_t variable, std::size_t lane) const = 0;

    /// In the units of `Dynamics::exponents`: for a scheme, in steps.
    virtual double time(std::size_t lane) const = 0;
    /// How the last leg ended. Nothing if the run has met something that only a single run can judge.
    virtual std::optional<StepResult> ending(std::size_t lane) = 0;
    /// Whether the run has come back through its start, so that it will repeat itself. Not every ensemble looks.
    virtual bool hasClosed(std::size_t /*lane*/) const { return false; }
    /// How far a run may tremble about the one that it stands in for, as a share of each value.
    virtual double noise() const { return 0; }
    /// Whether its lanes take their steps one by one.
    virtual bool isSlow() const { return false; }
    /// Of a step of one lane, as `Program::cost`.
    virtual double cost() const = 0;

    /// The values that a variable has taken in the last leg.
    Range extent(std::size_t variable, std::size_t lane) const
    {
        return {m_low[variable][lane], m_high[variable][lane]};
    }

protected:
    void include(std::size_t variable, std::size_t lane, double value)
    {
        m_low[variable][lane] = std::min(m_low[variable][lane], value);
        m_high[variable][lane] = std::max(m_high[variable][lane], value);
    }
    bool isWithinBounds(std::size_t variable, std::size_t lane) const
    {
        return m_low[variable][lane] >= -divergenceBound && m_high[variable][lane] <= divergenceBound;
    }

    std::vector<Lanes> m_low;
    std::vector<Lanes> m_high;
};

} // namespace phaselab
