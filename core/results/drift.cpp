#include "core/results/drift.h"

namespace phaselab {

void DriftMeter::add(StateView state, double time)
{
    m_values.setInputs(state);
    m_values.input(state.size()) = time;
    m_values.run();
    if (m_first.empty())
        m_first = m_values.outputs();
    for (std::size_t i = 0; i < m_drifts.size(); ++i) {
        m_drifts[i].size = m_first[m_drifts.size() + i];
        m_drifts[i].largest = std::max(m_drifts[i].largest, std::abs(change(i)));
        if (std::isnan(change(i)))
            m_drifts[i].largest = infinity;
        if (4 * std::abs(change(i)) < m_drifts[i].largest)
            m_drifts[i].returnedFrom = m_drifts[i].largest;
    }
}

Computation<Conserved> conservedFor(const Scene& scene)
{
    return deferred(conservedBy, systemFor(scene), scene.home);
}

Drifts driftsOf(const Conserved& conserved, const RunPlan& plan, StateView start, double origin,
                const Cancellation& cancellation)
{
    if (conserved.quantities.empty())
        return {};
    DriftMeter meter(conserved);
    const std::unique_ptr<Integrator> run = plan.begin(start);
    const double end = plan.timeAt(plan.steps);
    do {
        cancellation.check();
        meter.add(run->state(), origin + run->time());
    } while (run->time() < end && run->advanceTowards(end) == StepResult::Kept);
    return meter.drifts();
}

} // namespace phaselab
