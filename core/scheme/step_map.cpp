#include "core/scheme/step_map.h"

#include "core/formula/derivative.h"

namespace phaselab {

StepSize stepSize(double h, double q)
{
    return {h, h * q < std::numeric_limits<double>::epsilon() ? h : -std::expm1(-h * q) / q};
}

StepMap::StepMap(const System& system, const Scheme& scheme) : m_size(system.size())
{
    const std::string name = scheme.id + ": " + scheme.formula;
    const std::size_t inputCount = phiInput() + 1;
    m_next = system.record("step " + name, [&](Graph& graph) {
        const Step step{graph.input(timeInput()), graph.input(hInput()), graph.input(phiInput()),
                        graph.inputs(estimateInput(), m_size)};
        return Program(scheme.next(Rates(system), graph.inputs(0, m_size), step), inputCount);
    });
    m_nextAndJacobian = system.record("jacobian of " + name, [&](Graph& graph) {
        return Program(withJacobian(m_next(graph.inputs(0, inputCount)), graph.inputs(0, m_size)), inputCount);
    });
    for (std::size_t i = 0; i < m_size; ++i)
        m_isImplicit = m_isImplicit || m_next.reads(estimateInput() + i);
}

} // namespace phaselab
