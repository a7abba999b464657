#pragma once

#include "ui/document/document.h"

class QWidget;

namespace phaselab {

/// Two buttons side by side, for a flag of the view that chooses between two pictures of a tab.
QWidget* viewChoice(Document& document, bool View::*flag, const QString& ifOff, const QString& ifOn);

} // namespace phaselab
