#pragma once

#include "core/model/model.h"
#include "core/numeric/matrix.h"

namespace phaselab {

/// A model with values for its parameters: x′ = f(x, t). Each program's inputs are the variables, then the time.
class System {
public:
    /// `parameters` are in the model's order.
    System(const Model& model, StateView parameters);

    std::size_t size() const { return m_size; }
    const Program& rates() const { return m_rates; }

    /// The rates, followed by their Jacobian row by row.
    const Program& ratesAndJacobian() const { return m_ratesAndJacobian; }

    /// The gains, followed by the loss rates.
    const Program& gainAndLoss() const { return m_gainAndLoss; }

    /// |∂fᵢ/∂xᵢ| at the origin, or 0 where that is undefined.
    const State& ratesAtOrigin() const { return m_ratesAtOrigin; }

    bool dependsOnTime() const { return m_dependsOnTime; }
    bool isLinear() const { return m_isLinear; }

    /// A variable that the equations can take from 0 to below it while no other is negative.
    std::optional<std::size_t> variableThatGoesNegative() const { return m_variableThatGoesNegative; }
    bool isPopulationModel() const { return !m_variableThatGoesNegative; }

private:
    std::size_t m_size;
    Program m_rates;
    Program m_ratesAndJacobian;
    Program m_gainAndLoss;
    State m_ratesAtOrigin;
    bool m_dependsOnTime = false;
    bool m_isLinear = false;
    std::optional<std::size_t> m_variableThatGoesNegative;
};

/// The same system with time running backwards.
System reversedSystem(Model model, StateView parameters);

/// A function's value and Jacobian at one point.
struct Linearisation {
    State value;
    Matrix jacobian;
};

/// Reads the outputs of a program that gives `size` values and then their Jacobian.
Linearisation linearisationFrom(const Evaluator<double>& evaluator, std::size_t size);

/// Linearises a system's rates at one point after another.
class RateLineariser {
public:
    explicit RateLineariser(const System& system) : m_evaluator(system.ratesAndJacobian()) {}

    Linearisation operator()(StateView point, double time = 0);

private:
    Evaluator<double> m_evaluator;
};

} // namespace phaselab
