#pragma once

#include "ui/canvas/labels.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Draws everything inside a portrait's axes.
void paintPortrait(QPainter& painter, const Portrait& portrait, const Viewport& viewport, double unit,
                   LabelMemory& labelMemory);

} // namespace phaselab
