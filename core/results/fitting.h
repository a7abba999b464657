#pragma once

#include "core/results/frame.h"

namespace phaselab {

/// For each variable, what the true orbits from the starts cover, in the time that is drawn and in the long run.
/// Nothing for a variable in which they all run away.
std::vector<std::optional<Range>> boundedExtent(const System& system, const std::vector<State>& starts, double duration,
                                                const Cancellation& cancellation = {});

/// A home window about the scene's starts, their bounded orbits, the attractors that trial orbits reach, and the
/// equilibria that matter: the nearest if they go on for ever, and none so far off that the orbits would vanish.
Box fittedHome(const Scene& scene, const Cancellation& cancellation = {});
/// Gives a scene that has no home window the fitted one.
void ensureHome(Scene& scene, const Cancellation& cancellation = {});
/// Whether a window is near enough to the one that was fitted, so that the picture need not jump.
bool stillServes(const Box& window, const Box& fitted);

/// A home window about the true solution from the first start alone.
Box homeAboutOrbit(const Scene& scene);

/// A window that holds the frame's starts, home equilibria and bounded true orbits, and the schemes' orbits near those.
Box fittedWindow(const Frame& frame);

/// The shown window, widened to the bounded true orbits unless the user has chosen it.
Computation<Box> windowAboutOrbitsFor(const Scene& scene);

} // namespace phaselab
