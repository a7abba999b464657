#pragma once

#include "core/scene/frame.h"

namespace phaselab {

/// A home window about the scene's starts and its equilibria, or the nearest if they go on for ever.
Box fittedHome(const Scene& scene);

/// A window that holds the frame's starts, home equilibria and orbits, apart from orbits that escape.
Box fittedWindow(const Frame& frame);

} // namespace phaselab
