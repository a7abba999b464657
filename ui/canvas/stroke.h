#pragma once

#include "ui/canvas/polyline_clipper.h"

class QColor;
class QPainter;

namespace phaselab {

/// Draws segments, which must be clipped as a `PolylineClipper` does it, in an opaque colour.
///
/// Lines decide whether a slider feels live, and even as separate segments Qt needs over half of a frame for them. So
/// thin lines on an image go through a `LineMask`.
void stroke(QPainter& painter, const Segments& segments, const QColor& colour, double width);

} // namespace phaselab
