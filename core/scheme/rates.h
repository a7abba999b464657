#pragma once

#include "core/formula/gain_loss.h"
#include "core/model/system.h"
#include "core/scheme/vector_algebra.h"

namespace phaselab {

/// A system as a scheme sees it: everything is symbolic.
class Rates {
public:
    explicit Rates(const System& system) : m_system(system) {}

    Vector operator()(const Vector& x, Formula t) const;
    Rows jacobian(const Vector& x, Formula t) const;
    GainLoss split(const Vector& x, Formula t) const;
    /// As `System::transfers`.
    Vector transfers(const Vector& x, Formula t) const;

    /// cᵢ = |∂fᵢ/∂xᵢ| at the origin, or 0 where that is undefined.
    Vector atOrigin(Graph& graph) const;

private:
    const System& m_system;
};

} // namespace phaselab
