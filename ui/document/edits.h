#pragma once

#include "ui/document/document.h"

// The edits that both a gesture and a menu can make.
namespace phaselab {

void addStart(Document& document, const State& start);
void moveStart(Document& document, std::size_t index, const State& start);
void removeSelectedStart(Document& document);

/// Makes the picture's ranges `factor` times as wide, keeping `fixed` in its place.
void zoom(Document& document, Point fixed, double factor);

/// Moves the picture's ranges by fractions of their widths.
void pan(Document& document, double across, double up);

} // namespace phaselab
