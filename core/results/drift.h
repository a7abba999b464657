#pragma once

#include "core/model/conserved.h"
#include "core/results/problem.h"

namespace phaselab {

/// How far a run takes a conserved quantity from its first value.
struct Drift {
    /// Infinite if the quantity becomes undefined.
    double largest = 0;
    /// Of the quantity's parts at the start.
    double size = 0;
    /// The largest distance from which it has come most of the way back.
    double returnedFrom = 0;
};

/// One for each conserved quantity.
using Drifts = std::vector<Drift>;

/// Takes the states of a run as they come, from its start on.
class DriftMeter {
public:
    explicit DriftMeter(const Conserved& conserved) : m_values(conserved.values), m_drifts(conserved.quantities.size())
    {
    }

    void add(StateView state, double time);

    /// How far a quantity is from its first value at the last state.
    double change(std::size_t quantity) const { return m_values.output(quantity) - m_first[quantity]; }
    const Drifts& drifts() const { return m_drifts; }

private:
    Evaluator<double> m_values;
    State m_first;
    Drifts m_drifts;
};

Computation<Conserved> conservedFor(const Scene& scene);

/// During the run's own steps. `origin` is the time of its start.
Drifts driftsOf(const Conserved& conserved, const RunPlan& plan, StateView start, double origin,
                const Cancellation& cancellation = {});

} // namespace phaselab
