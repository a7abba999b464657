#pragma once

#include <cstddef>

class QWidget;

namespace phaselab {

class Document;

/// Asks for the range, the label and the scale of the portrait's axis: 0 across, 1 up. It does not wait.
void askAboutAxis(Document& document, std::size_t axis, QWidget* parent);

} // namespace phaselab
