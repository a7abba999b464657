#pragma once

#include "ui/canvas/legend.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Colours a pane by fate, and dots the starts that go negative.
void paintBasins(QPainter& painter, const Portrait& portrait, const Viewport& viewport, double unit);

/// Adds the colours that occur to the legend, on a row of their own.
void describeBasins(Legend& legend, const Portrait& portrait);

/// "true fate on 63%", or empty.
QString shareText(const Portrait& portrait, std::size_t scheme);

} // namespace phaselab
