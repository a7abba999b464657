#include "core/scheme/step_map.h"

#include "core/formula/derivative.h"

namespace phaselab {

StepSize stepSize(double h, double q)
{
    return {h, h * q < std::numeric_limits<double>::epsilon() ? h : -std::expm1(-h * q) / q};
}

StepMap::StepMap(const System& system, const Scheme& scheme) : m_size(system.size())
{
    Graph graph;
    const Vector x = graph.inputs(0, m_size);
    const Step step{graph.input(timeInput()), graph.input(hInput()), graph.input(phiInput()),
                    graph.inputs(estimateInput(), m_size)};
    const Vector next = scheme.next(Rates(system), x, step);
    m_next = Program(next, phiInput() + 1);
    m_nextAndJacobian = Program(withJacobian(next, x), phiInput() + 1);
    for (std::size_t i = 0; i < m_size; ++i)
        m_isImplicit = m_isImplicit || m_next.reads(estimateInput() + i);
}

} // namespace phaselab
