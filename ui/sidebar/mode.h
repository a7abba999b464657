#pragma once

#include <cstdint>

namespace phaselab {

/// A class is shown the sliders, and none of the controls that edit the model or the list of schemes.
enum class Mode : std::uint8_t { Editing, Presenting };

} // namespace phaselab
