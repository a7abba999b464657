#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

struct StepSize {
    double h = 0;
    double phi = 0;
};

/// h with φ = (1 − e^(−h q))/q, which is h when q = 0.
StepSize stepSize(double h, double q = 0);

/// One scheme's step on one system, recorded as programs. Their inputs are the state, the estimate, t, h and φ.
class StepMap {
public:
    StepMap(const System& system, const Scheme& scheme);

    std::size_t size() const { return m_size; }
    std::size_t estimateInput() const { return m_size; }
    std::size_t timeInput() const { return 2 * m_size; }
    std::size_t hInput() const { return timeInput() + 1; }
    std::size_t phiInput() const { return timeInput() + 2; }
    bool isImplicit() const { return m_isImplicit; }

    const Program& next() const { return m_next; }

    /// The next state, followed by its Jacobian row by row. This holds for an implicit step too once the estimate has
    /// settled, because Newton's correction is then flat in the estimate.
    const Program& nextAndJacobian() const { return m_nextAndJacobian; }

private:
    std::size_t m_size;
    bool m_isImplicit = false;
    Program m_next;
    Program m_nextAndJacobian;
};

} // namespace phaselab
