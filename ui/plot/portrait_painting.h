#pragma once

#include "ui/plot/labels.h"
#include "ui/plot/picture.h"
#include "ui/plot/projection.h"

namespace phaselab {

/// Draws everything inside a portrait's axes.
void paintPortrait(QPainter& painter, const Picture& picture, const Projection& projection, double unit,
                   LabelMemory& labelMemory);

} // namespace phaselab
