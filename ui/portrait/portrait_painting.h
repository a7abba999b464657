#pragma once

#include "ui/canvas/labels.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Draws everything inside a portrait's axes.
void paintPortrait(QPainter& painter, const Picture& picture, const Projection& projection, double unit,
                   LabelMemory& labelMemory);

} // namespace phaselab
