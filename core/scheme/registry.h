#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

inline constexpr const char* trueSolutionId = "reference";

/// The true solution, then every built-in scheme.
const std::vector<Scheme>& allSchemes();

/// Null for an unknown id.
const Scheme* findScheme(const std::string& id);
/// Whether no typed scheme may have this id. Files of the first release may use those of the later schemes.
bool isReservedId(const std::string& id);
/// Throws `InputError` for an unknown id, and lists `otherIds` too among those that would do.
const Scheme& schemeWithId(const std::string& id, const std::vector<std::string>& otherIds = {});

} // namespace phaselab
