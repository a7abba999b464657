#include "core/model/system.h"

#include "core/formula/derivative.h"
#include "core/formula/gain_loss.h"
#include "core/formula/interval.h"

#include <random>

namespace phaselab {
namespace {

/// Whether `rate` is negative beyond rounding for some non-negative inputs. Bounds settle most cases, and the rest are
/// sampled over many powers of ten.
bool canBeNegative(Formula rate, std::size_t inputCount)
{
    const Program program({&rate, 1}, inputCount);
    Evaluator<Interval> bounds(program);
    bounds.setInputs(Box(inputCount, {0, infinity}));
    bounds.run();
    if (bounds.output(0).low >= 0)
        return false;

    std::minstd_rand random(1); // NOLINT(cert-msc*): the answer must be the same on every run
    for (int sample = 0; sample < 1024; ++sample) {
        const double decades = sample % 2 == 0 ? 2 : 12;
        for (std::size_t i = 0; i < inputCount; ++i) {
            const double uniform = static_cast<double>(random()) / std::minstd_rand::max();
            bounds.input(i) = Interval(random() % 5 == 0 ? 0 : std::pow(10, decades * (2 * uniform - 1)));
        }
        bounds.run();
        if (bounds.output(0).high < 0)
            return true;
    }
    return false;
}

/// A jump leaves no trace in the Jacobian.
bool canJump(const Program& program)
{
    return std::any_of(program.instructions().begin(), program.instructions().end(), [](const auto& each) {
        return each.op == Op::Sign || each.op == Op::Floor || each.op == Op::Heaviside || each.op == Op::Mod ||
               each.op >= Op::Less;
    });
}

} // namespace

System::System(const Model& model, StateView parameters) : m_size(model.variables.size())
{
    Graph graph;
    const std::size_t inputCount = m_size + 1;
    const Formulas inputs = concatenated(graph.inputs(0, inputCount), graph.constants(parameters));
    const Formulas rates = model.rates(inputs);
    const Formulas jacobian = jacobianOf(rates, graph.inputs(0, m_size));
    const GainLoss split = splitGainLoss(model.rates, inputs);

    m_rates = Program(rates, inputCount);
    m_ratesAndJacobian = Program(concatenated(rates, jacobian), inputCount);
    m_gainAndLoss = Program(concatenated(split.gain, split.loss), inputCount);
    m_dependsOnTime = m_rates.reads(m_size);
    m_isLinear = !canJump(m_rates) && std::all_of(jacobian.begin(), jacobian.end(),
                                                  [](Formula entry) { return entry.constantValue().has_value(); });

    const Linearisation origin = RateLineariser(*this)(State(m_size, 0.0));
    for (std::size_t i = 0; i < m_size; ++i) {
        const double slope = std::abs(origin.jacobian(i, i));
        m_ratesAtOrigin.push_back(std::isfinite(origin.value[i]) && std::isfinite(slope) ? slope : 0);
    }

    for (std::size_t i = 0; i < m_size && !m_variableThatGoesNegative; ++i) {
        Formulas onFace = graph.inputs(0, inputCount);
        onFace[i] = graph.constant(0);
        if (canBeNegative(m_rates(onFace)[i], inputCount))
            m_variableThatGoesNegative = i;
    }
}

System reversedSystem(Model model, StateView parameters)
{
    Graph graph;
    Formulas inputs = graph.inputs(0, model.rates.inputCount());
    inputs[model.variables.size()] = -inputs[model.variables.size()];
    Formulas rates = model.rates(inputs);
    for (Formula& rate : rates)
        rate = -rate;
    model.rates = Program(rates, inputs.size());
    return {model, parameters};
}

Linearisation linearisationFrom(const Evaluator<double>& evaluator, std::size_t size)
{
    Linearisation result{State(size), Matrix(size)};
    for (std::size_t i = 0; i < size; ++i) {
        result.value[i] = evaluator.output(i);
        for (std::size_t j = 0; j < size; ++j)
            result.jacobian(i, j) = evaluator.output(size + i * size + j);
    }
    return result;
}

Linearisation RateLineariser::operator()(StateView point, double time)
{
    m_evaluator.setInputs(point);
    m_evaluator.input(point.size()) = time;
    m_evaluator.run();
    return linearisationFrom(m_evaluator, point.size());
}

} // namespace phaselab
