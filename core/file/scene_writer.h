#pragma once

#include "core/scene/scene.h"

namespace phaselab {

/// Readable TOML that holds the whole model, and reads back to exactly the same numbers.
std::string writeScene(const Scene& scene);

} // namespace phaselab
