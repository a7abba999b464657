#include "core/scheme/rates.h"

namespace phaselab {
namespace {

/// The program's outputs, cut into vectors as long as the state.
Rows rowsOf(const Program& program, const Vector& x, Formula t)
{
    Formulas inputs = x;
    inputs.push_back(t);
    Rows rows;
    for (const Formula output : program(inputs)) {
        if (rows.empty() || rows.back().size() == x.size())
            rows.emplace_back();
        rows.back().push_back(output);
    }
    return rows;
}

} // namespace

Vector Rates::operator()(const Vector& x, Formula t) const
{
    return rowsOf(m_system.rates(), x, t).front();
}

Rows Rates::jacobian(const Vector& x, Formula t) const
{
    const Rows rows = rowsOf(m_system.ratesAndJacobian(), x, t);
    return {rows.begin() + 1, rows.end()};
}

GainLoss Rates::split(const Vector& x, Formula t) const
{
    const Rows rows = rowsOf(m_system.gainAndLoss(), x, t);
    return {rows[0], rows[1]};
}

Vector Rates::transfers(const Vector& x, Formula t) const
{
    return m_system.transfers()(concatenated(x, {t}));
}

Vector Rates::atOrigin(Graph& graph) const
{
    const Formula zero = graph.constant(0);
    const Rows rows = rowsOf(m_system.ratesAndJacobian(), Vector(m_system.size(), zero), zero);
    Vector slopes;
    for (std::size_t i = 0; i < m_system.size(); ++i)
        slopes.push_back(select(isLess(abs(rows[0][i]) + abs(rows[i + 1][i]), infinity), abs(rows[i + 1][i]), zero));
    return slopes;
}

} // namespace phaselab
