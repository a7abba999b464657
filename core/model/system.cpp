#include "core/model/system.h"

#include "core/formula/derivative.h"
#include "core/formula/gain_loss.h"
#include "core/formula/interval.h"
#include "core/formula/limits.h"
#include "core/formula/transfers.h"

#include <random>

namespace phaselab {
namespace {

/// Whether `rate` is negative beyond rounding for some non-negative inputs. Bounds settle most cases, and the rest are
/// sampled over many powers of ten.
bool canBeNegative(const Program& rate)
{
    const std::size_t inputCount = rate.inputCount();
    Evaluator<Interval> bounds(rate);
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

} // namespace

System::System(std::shared_ptr<const Model> model, State parameters, bool isReversed)
    : m_model(std::move(model)), m_parameters(std::move(parameters)), m_isReversed(isReversed),
      m_rates(derive("rates",
                     [this](const Formulas& at) {
                         return withLimits(typedRates(), concatenated(at, at[0].graph().parameters()));
                     })),
      m_ratesAndJacobian(derive("jacobian",
                                [this](const Formulas& at) {
                                    return withJacobian(m_rates(at), {at.begin(), at.end() - 1});
                                })),
      m_structure(std::make_shared<const Structure>(structureOf(m_rates, m_model->variables))),
      m_dependsOnTime(m_rates.reads(size()))
{
    const auto isConstant = [this](NodeId id) { return id > size() && id < m_ratesAndJacobian.firstResult(); };
    m_isLinear = m_structure->switches.empty() &&
                 std::ranges::all_of(std::span(m_ratesAndJacobian.outputs()).subspan(size()), isConstant);

    for (std::size_t i = 0; i < size() && !m_variableThatGoesNegative; ++i) {
        const auto onFace = [&](Formulas at) {
            at[i] = at[i].graph().constant(0);
            return Formulas{m_rates(at)[i]};
        };
        if (canBeNegative(derive("face " + std::to_string(i), onFace)))
            m_variableThatGoesNegative = i;
    }
}

Program System::record(const std::string& name, const Recordings::Recipe& recipe, StateView extra) const
{
    State values = m_parameters;
    values.insert(values.end(), extra.begin(), extra.end());
    return m_model->recordings->get((m_isReversed ? "reversed " : "") + name, values, recipe);
}

Program System::derive(const std::string& name, const std::function<Formulas(const Formulas&)>& outputs) const
{
    return record(name, [&](Graph& graph) { return Program(outputs(graph.inputs(0, size() + 1)), size() + 1); });
}

Program System::typedRates() const
{
    if (!m_isReversed)
        return m_model->rates;
    Graph graph;
    Formulas inputs = graph.inputs(0, m_model->rates.inputCount());
    inputs[size()] = -inputs[size()];
    Formulas rates = m_model->rates(inputs);
    for (Formula& rate : rates)
        rate = -rate;
    return {rates, inputs.size()};
}

Program System::gainAndLoss() const
{
    return derive("gain and loss", [this](const Formulas& at) {
        const GainLoss split = splitGainLoss(typedRates(), concatenated(at, at[0].graph().parameters()));
        return concatenated(split.gain, split.loss);
    });
}

Program System::transfers() const
{
    return derive("transfers", [this](const Formulas& at) {
        const std::size_t n = size();
        Formulas table((n + 1) * (n + 1), at[0].graph().constant(0));
        for (const auto& [from, to, weight, product] :
             transfersOf(typedRates()(concatenated(at, at[0].graph().parameters())), {at.begin(), at.end() - 1})) {
            Formula& entry = table[to.value_or(n) * (n + 1) + from.value_or(n)];
            entry = entry + weight * product;
        }
        return table;
    });
}

System System::delayed(double time) const
{
    if (time == 0 || !m_dependsOnTime)
        return *this;
    return {std::make_shared<const Model>(phaselab::delayed(*m_model, m_isReversed ? -time : time)), m_parameters,
            m_isReversed};
}

Program System::quantities() const
{
    return derive("quantities", [this](const Formulas& at) {
        return m_model->quantities(concatenated(at, at[0].graph().parameters()));
    });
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
