#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace phaselab {

/// In quotation marks for a message, and cut short if long.
std::string inQuotes(std::string_view text);

/// " Did you mean “…”?" with the known word nearest to `typed`, or nothing if none is near.
std::string didYouMean(std::string_view typed, const std::vector<std::string>& known);

std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");

/// Empty pieces are kept.
std::vector<std::string> split(std::string_view text, char separator);

/// Splits at any kind of line ending.
std::vector<std::string> linesOf(std::string_view text);

std::string_view trimmed(std::string_view text);

/// "1 step" or "2 steps".
std::string counted(std::size_t count, std::string_view noun);

} // namespace phaselab
