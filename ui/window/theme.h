#pragma once

namespace phaselab {

/// Gives the application its style, its colours, and a type size that suits the screen. Call it before making a window.
void applyTheme();

/// As `applyTheme`, for a screen of this height in device-independent pixels.
void applyTheme(int screenHeight);

} // namespace phaselab
