#include "core/continuation/cycle_field.h"

namespace phaselab {

namespace {

/// The change of a logarithm that counts as much as the window's width.
constexpr double logarithmicScale = 3;

} // namespace

CycleField::CycleField(const Family& family, const Box& extent, double position)
    : m_rates(family.openRates()), m_scale(widthsOf(family.window)), m_isLogarithmic(size()), m_slopes(size())
{
    for (std::size_t i = 0; i < size(); ++i) {
        const auto staysOnTheFace = [&](State state) {
            state[i] = 0;
            return ratesAt(state, position)[i] == 0 && ratesAt(state, position + 0.01)[i] == 0;
        };
        m_isLogarithmic[i] = extent[i].low > 0 && std::ranges::all_of(spreadThrough(family.window, 8), staysOnTheFace);
        m_scale[i] = std::max(m_scale[i], extent[i].width());
    }
}

State CycleField::coordinatesOf(StateView state) const
{
    State coordinates(size());
    for (std::size_t i = 0; i < size(); ++i)
        coordinates[i] = m_isLogarithmic[i] ? std::log(state[i]) / logarithmicScale : state[i] / m_scale[i];
    return coordinates;
}

double CycleField::valueOf(double coordinate, std::size_t variable) const
{
    return m_isLogarithmic[variable] ? std::exp(logarithmicScale * coordinate) : m_scale[variable] * coordinate;
}

State CycleField::stateOf(StateView coordinates) const
{
    State state(size());
    for (std::size_t i = 0; i < size(); ++i)
        state[i] = valueOf(coordinates[i], i);
    return state;
}

State CycleField::ratesAt(StateView state, double position)
{
    m_rates.setInputs(state);
    m_rates.input(size()) = position;
    m_rates.run();
    State rates(size());
    for (std::size_t i = 0; i < size(); ++i)
        rates[i] = m_rates.output(i);
    return rates;
}

void CycleField::evaluate(StateView coordinates, double position)
{
    for (std::size_t i = 0; i < size(); ++i) {
        const double value = m_rates.input(i) = valueOf(coordinates[i], i);
        m_slopes[i] = m_isLogarithmic[i] ? logarithmicScale * value : m_scale[i];
    }
    m_rates.input(size()) = position;
    m_rates.run();
}

double CycleField::jacobian(std::size_t i, std::size_t j) const
{
    const double plain = m_rates.output(size() + i * (size() + 1) + j) * m_slopes[j] / m_slopes[i];
    return i == j && m_isLogarithmic[i] ? plain - logarithmicScale * rate(i) : plain;
}

} // namespace phaselab
