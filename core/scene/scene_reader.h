#pragma once

#include "core/scene/scene.h"

namespace phaselab {

inline constexpr int sceneFormat = 1;

/// Reads a scene from TOML in UTF-8. `overrides` take the place of its parameters' values. If it names no window, its
/// home is empty. Throws `InputError`.
Scene readScene(std::string_view text, const ParameterValues& overrides = {});

} // namespace phaselab
