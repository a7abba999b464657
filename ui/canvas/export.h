#pragma once

#include "ui/canvas/colours.h"
#include "ui/canvas/drawing.h"

#include <QImage>

namespace phaselab {

inline constexpr int largestImageSide = 16'384;
inline constexpr QSize defaultImageSize(1920, 1440);

/// Null if there is no memory for it.
QImage renderImage(Drawing& drawing, QSize size, Theme theme = Theme::Light);

/// As PNG, PDF or SVG, by the end of the path. A page has 192 of `size`'s pixels to the inch. Throws as
/// `writeAtomically` does.
void writeFigure(Drawing& drawing, const Scene& scene, QSize size, const QString& path, Theme theme = Theme::Light);

} // namespace phaselab
