#pragma once

#include "core/continuation/diagram.h"
#include "tests/support/systems.h"

namespace phaselab::test {

/// The true system's, for the scene's sweep.
Diagram diagramOf(const Scene& scene);
/// The same for equations in the parameter p.
Diagram diagramOf(const std::string& equations, Range range, const Box& window);

/// The titles of its bifurcations in order, with commas between.
QString kindsOf(const Diagram& diagram);
State valuesOf(const Diagram& diagram);
/// For each point of this kind, the swept value followed by the state.
State pointsOf(const Diagram& diagram, Bifurcation::Kind kind);
/// The values inside the range at which a branch turns from stable to unstable, or back, with no bifurcation.
State unmarkedChangesOf(const Diagram& diagram, Range range);

} // namespace phaselab::test
