#pragma once

#include "ui/plot/figure.h"

#include <QImage>

namespace phaselab {

inline constexpr int largestImageSide = 16'384;
inline constexpr QSize defaultImageSize(1920, 1440);

/// Null if there is no memory for it.
QImage renderImage(Drawing& drawing, QSize size);

} // namespace phaselab
