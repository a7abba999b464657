#pragma once

#include "core/scene/scene.h"

#include <array>

namespace phaselab {

// What the reader and the writer of scene files share.

inline constexpr int sceneFormat = 1;

/// In the order of `Tab`.
inline const std::vector<std::string> tabKeys{"stability", "time", "steps", "accuracy"};

inline constexpr std::array layerKeys{std::pair("field", &Layers::field), std::pair("nullclines", &Layers::nullclines)};

} // namespace phaselab
