#pragma once

#include "app/arguments.h"
#include "core/scene/scene.h"

namespace phaselab {

/// The options that describe a scene.
Options sceneOptions();

/// What --dt gives.
enum class StepSizes : std::uint8_t { One, ForTable };

/// The source, changed as the options say. Throws `InputError`, which names the option at fault.
Scene sceneFrom(const Arguments& arguments, StepSizes stepSizes = StepSizes::One);

} // namespace phaselab
