#pragma once

#include "core/model/model.h"
#include "core/model/structure.h"
#include "core/numeric/newton.h"

namespace phaselab {

/// A model with values for its parameters: x′ = f(x, t). Each program's inputs are the variables, then the time.
class System {
public:
    /// `parameters` are in the model's order.
    System(std::shared_ptr<const Model> model, State parameters, bool isReversed = false);

    const Model& model() const { return *m_model; }
    std::size_t size() const { return m_model->variables.size(); }
    const State& parameters() const { return m_parameters; }
    /// The same system with time running backwards.
    System reversed() const { return {m_model, m_parameters, !m_isReversed}; }

    /// The same system with the clock set to 0 at this time.
    System delayed(double time) const;

    /// A program that is derived from the system, and is built only if the model has none of this name that holds.
    /// `extra` values follow the parameters in the recipe's graph.
    Program record(const std::string& name, const Recordings::Recipe& recipe, StateView extra = {}) const;
    /// The same, for one whose outputs are a function of the system's inputs.
    Program derive(const std::string& name, const std::function<Formulas(const Formulas&)>& outputs) const;
    /// As in `Model::rates`, but with the direction of time.
    Program typedRates() const;

    const Program& rates() const { return m_rates; }
    /// The rates, followed by their Jacobian row by row.
    const Program& ratesAndJacobian() const { return m_ratesAndJacobian; }
    /// The gains, followed by the loss rates.
    Program gainAndLoss() const;
    /// What passes to each variable from each, row by row. One more row holds the sinks, and one more column the
    /// sources.
    Program transfers() const;

    /// In the order of `Model::quantityNames`.
    Program quantities() const;

    const Structure& structure() const { return *m_structure; }
    bool dependsOnTime() const { return m_dependsOnTime; }
    bool isLinear() const { return m_isLinear; }

    /// A variable that the equations can take from 0 to below it while no other is negative.
    std::optional<std::size_t> variableThatGoesNegative() const { return m_variableThatGoesNegative; }
    bool keepsSigns() const { return !m_variableThatGoesNegative; }

private:
    std::shared_ptr<const Model> m_model;
    State m_parameters;
    bool m_isReversed;
    Program m_rates;
    Program m_ratesAndJacobian;
    std::shared_ptr<const Structure> m_structure;
    bool m_dependsOnTime = false;
    bool m_isLinear = false;
    std::optional<std::size_t> m_variableThatGoesNegative;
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
