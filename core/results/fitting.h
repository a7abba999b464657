#pragma once

#include "core/results/frame.h"

namespace phaselab {

/// A home window about the scene's starts and its equilibria, or the nearest if they go on for ever.
Box fittedHome(const Scene& scene, const Cancellation& cancellation = {});
/// The same, widened to hold the orbits from the starts, and the cycles or other attractors that trial orbits reach.
Box exploredHome(const Scene& scene, const Cancellation& cancellation = {});
/// Gives a scene that has no home window the explored one.
void ensureHome(Scene& scene, const Cancellation& cancellation = {});
/// Whether a window is near enough to the one that was fitted, so that the picture need not jump.
bool stillServes(const Box& window, const Box& fitted);
/// A home window about the true solution from the first start.
Box homeAboutOrbit(const Scene& scene);

/// A window that holds the frame's starts, home equilibria and orbits, apart from orbits that escape.
Box fittedWindow(const Frame& frame);

} // namespace phaselab
