#pragma once

#include "ui/portrait/portrait.h"

#include <QString>

namespace phaselab {

/// "true fate on 63%", or empty.
QString shareText(const Portrait& portrait, std::size_t scheme);

} // namespace phaselab
