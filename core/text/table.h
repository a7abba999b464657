#pragma once

#include <string>
#include <vector>

namespace phaselab {

/// Rows of cells.
using Table = std::vector<std::vector<std::string>>;

/// Indented, with the columns lined up.
std::string tableText(const Table& table);

/// A line for each row. No cell may hold the separator.
std::string separatedText(const Table& table, const std::string& separator);

/// A tabular that needs no package, with a rule below the first row if that is a heading.
std::string latexText(const Table& table, bool hasHeading = true);

} // namespace phaselab
