#pragma once

#include "core/continuation/family.h"

namespace phaselab {

/// A family's rates in the coordinates in which its cycles are followed. Those are shares of the window, but logarithms
/// for a population that cannot cross 0: its cycles can come within 10⁻¹⁰⁰ of that, and the period depends on how near.
class CycleField {
public:
    /// `extent` is what a first cycle covers, at `position`.
    CycleField(const Family& family, const Box& extent, double position);

    std::size_t size() const { return m_scale.size(); }
    State coordinatesOf(StateView state) const;
    double valueOf(double coordinate, std::size_t variable) const;
    State stateOf(StateView coordinates) const;
    /// The true rates of a state.
    State ratesAt(StateView state, double position);

    /// The three below read the last of these calls.
    void evaluate(StateView coordinates, double position);
    double rate(std::size_t i) const { return m_rates.output(i) / m_slopes[i]; }
    double jacobian(std::size_t i, std::size_t j) const;
    double byPosition(std::size_t i) const { return m_rates.output(size() + i * (size() + 1) + size()) / m_slopes[i]; }

private:
    Evaluator<double> m_rates;
    State m_scale;
    std::vector<bool> m_isLogarithmic;
    /// Of each variable by its coordinate.
    State m_slopes;
};

} // namespace phaselab
