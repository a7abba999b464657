#pragma once

#include "core/scene/frame.h"

#include <QImage>

namespace phaselab {

inline constexpr int largestImageSide = 16'384;
inline constexpr QSize defaultImageSize(1920, 1440);

/// The portrait as a figure that stands alone, drawn by a chart of its own so that the window is not disturbed.
QImage renderPortrait(const std::shared_ptr<const Frame>& frame, QSize size);

/// Leaves any older file whole if it fails, and then throws `std::runtime_error` with the path and the reason.
void writePng(const QImage& image, const QString& path);

} // namespace phaselab
