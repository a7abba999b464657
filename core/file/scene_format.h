#pragma once

#include "core/scene/scene.h"

#include <array>

namespace phaselab {

// What the reader and the writer of scene files share.

inline constexpr int sceneFormat = 1;

/// In the order of `Tab`.
inline const std::vector<std::string> tabKeys{"stability", "time", "steps", "accuracy", "sweep"};

inline constexpr std::array layerKeys{std::pair("field", &Layers::field),
                                      std::pair("nullclines", &Layers::nullclines),
                                      std::pair("eigenvectors", &Layers::eigenvectors),
                                      std::pair("separatrices", &Layers::separatrices),
                                      std::pair("cycles", &Layers::cycles),
                                      std::pair("spurious", &Layers::spurious),
                                      std::pair("backward", &Layers::backward),
                                      std::pair("basins", &Layers::basins)};

} // namespace phaselab
