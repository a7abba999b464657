#include "core/continuation/family.h"

#include "core/formula/derivative.h"
#include "core/formula/limits.h"

#include <numeric>

namespace phaselab {

double SweptAxis::valueAt(double position) const
{
    if (position == 1)
        return range.high;
    return isLogarithmic() ? range.low * std::pow(range.high / range.low, position) : range.at(position);
}

double SweptAxis::positionOf(double value) const
{
    return isLogarithmic() ? std::log(value / range.low) / std::log(range.high / range.low)
                           : (value - range.low) / range.width();
}

double SweptAxis::locatedValueAt(double position, double error) const
{
    const double value = valueAt(position);
    return parameter && std::abs(value) < error * range.width() ? 0 : value;
}

State Family::parametersAt(StateView point) const
{
    State values = parameters;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        if (axes[i].parameter)
            values[*axes[i].parameter] = axes[i].valueAt(point.last(axes.size())[i]);
    }
    return values;
}

Box Family::box() const
{
    Box all = window;
    all.resize(size() + axes.size(), {0, 1});
    return all;
}

Program Family::openRates() const
{
    Graph graph;
    const Formulas point = graph.inputs(0, size() + axes.size());
    Formulas inputs = graph.inputs(0, size());
    inputs.push_back(graph.constant(0));
    inputs = concatenated(inputs, graph.constants(parameters));
    for (std::size_t i = 0; i < axes.size(); ++i) {
        if (const auto& [parameter, range] = axes[i]; parameter)
            inputs[size() + 1 + *parameter] = range.low + range.width() * point[size() + i];
    }
    return {withJacobian(withLimits(model->rates, inputs), point), point.size()};
}

Lineariser Family::equations() const
{
    return [rates = Evaluator<double>(openRates()), n = size()](StateView point) mutable {
        rates.setInputs(point);
        rates.run();
        Linearisation local{State(point.size()), Matrix(point.size())};
        for (std::size_t i = 0; i < n; ++i) {
            local.value[i] = rates.output(i);
            for (std::size_t j = 0; j < point.size(); ++j)
                local.jacobian(i, j) = rates.output(n + i * point.size() + j);
        }
        return allFinite(local.value) ? std::optional(std::move(local)) : std::nullopt;
    };
}

std::vector<double> samplePositions(std::size_t count)
{
    std::vector<double> positions;
    positions.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        positions.push_back(Range{0.00171, 0.99913}.at(static_cast<double>(i) / static_cast<double>(count - 1)));
    std::ranges::sort(positions, {}, [](double position) { return std::abs(position - 0.5); });
    return positions;
}

Matrix leadingBlock(const Matrix& jacobian, std::size_t size)
{
    std::vector<std::size_t> indices(size);
    std::iota(indices.begin(), indices.end(), 0);
    return jacobian.restrictedTo(indices);
}

} // namespace phaselab
