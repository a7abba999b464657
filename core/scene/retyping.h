#pragma once

#include "core/scene/scene.h"

namespace phaselab {

/// The model's text, with each constant showing its slider's value.
std::string equationsText(const Scene& scene);

/// The scene with other equations, keeping whatever still makes sense. A name without a value becomes a slider at 1.
/// If the scene needs a new window, its home is empty. Throws `InputError`.
Scene withEquations(const Scene& scene, const std::string& text);

/// What New begins with.
Scene newScene();

} // namespace phaselab
