#pragma once

#include <string>
#include <vector>

namespace phaselab {

using Table = std::vector<std::vector<std::string>>;

/// Indented, with the columns lined up.
std::string tableText(const Table& table);

} // namespace phaselab
