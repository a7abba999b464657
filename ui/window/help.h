#pragma once

class QWidget;

namespace phaselab {

void showManual(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace phaselab
