#pragma once

#include "ui/document/document.h"

// The edits that both a gesture and a menu can make.
namespace phaselab {

void addStart(Document& document, const State& start, double time = 0);
void moveStart(Document& document, std::size_t index, const State& start, double time = 0);
void removeSelectedStart(Document& document);

/// Makes the picture's ranges `factor` times as wide, keeping in its place the point at these fractions of them, or in
/// 3-D the centre.
void zoom(Document& document, Point fixed, double factor, std::optional<std::size_t> onlyAxis = std::nullopt);

/// Moves the picture's ranges by fractions of their widths. In 3-D it turns the box.
void pan(Document& document, double across, double up);

void openLesson(Document& document, std::size_t stop);
/// The stop that Previous or Next leads to, if any. From a scene that is no lesson, Next begins the tour.
std::optional<std::size_t> neighbouringLesson(const Scene& scene, bool forwards);
/// Previous also leads from the tour's first lesson back to the scene before it.
bool canStepThroughLessons(const Document& document, bool forwards);
void stepThroughLessons(Document& document, bool forwards);

} // namespace phaselab
