#pragma once

#include <QApplication>

#include <memory>

namespace phaselab {

enum class Display : std::uint8_t { Screen, None };

/// Qt never sees the real arguments, as it would take some of them for its own. Throws `std::runtime_error` if a screen
/// is wanted and there is none, and exits with 1 if it cannot be opened.
std::unique_ptr<QApplication> makeApplication(Display display);

} // namespace phaselab
