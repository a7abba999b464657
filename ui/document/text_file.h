#pragma once

#include <QString>

#include <string>

namespace phaselab {

inline constexpr qint64 largestTextFile = 1 << 20;

/// A file's text in UTF-8, whether it was saved as UTF-8, UTF-16, UTF-32 or Windows-1252. Throws `InputError`.
std::string readTextFile(const QString& path);

} // namespace phaselab
