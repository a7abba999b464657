#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

inline constexpr const char* trueSolutionId = "reference";

/// The true solution, then every built-in scheme.
const std::vector<Scheme>& allSchemes();

/// Throws `InputError` for an unknown id.
const Scheme& schemeWithId(const std::string& id);

} // namespace phaselab
