#pragma once

#include "ui/canvas/legend.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Colours a pane by fate, and dots the starts that go negative.
void paintBasins(QPainter& painter, const Picture& picture, const Projection& projection, double unit);

/// Adds the colours that occur to the legend, on a row of their own.
void describeBasins(Heading& heading, const Picture& picture);

/// "true fate on 63%", or empty.
QString shareText(const Picture& picture, std::size_t method);

} // namespace phaselab
