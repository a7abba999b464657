#pragma once

#include "core/scene/scene.h"

namespace phaselab {

struct ImportedScene {
    Scene scene;
    /// Where the result may differ from XPPAUT's, each with its line.
    std::vector<std::string> warnings;
};

/// Translates an XPPAUT model into our language, with its parameters, start, step, duration and window. The names in
/// `overrides` ignore case. Throws `InputError`.
ImportedScene readOde(std::string_view text, const ParameterValues& overrides = {});

} // namespace phaselab
