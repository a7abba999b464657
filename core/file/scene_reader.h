#pragma once

#include "core/scene/scene.h"

#include <functional>

namespace phaselab {

inline constexpr int sceneFormat = 1;

/// The scene of the built-in model with this id. Throws `InputError` if there is none.
using ModelFinder = std::function<Scene(const std::string& id)>;

/// Reads a scene from TOML in UTF-8. `overrides` take the place of its parameters' values. If it names no window, its
/// home is empty. Throws `InputError`.
Scene readScene(std::string_view text, const ParameterValues& overrides = {}, const ModelFinder& findModel = {});

} // namespace phaselab
