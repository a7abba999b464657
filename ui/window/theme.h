#pragma once

#include "ui/canvas/colours.h"

namespace phaselab {

/// Large type is for the back row.
enum class TypeSize : std::uint8_t { Usual, Large };

/// The one that the user chose last.
Theme preferredTheme();
void setPreferredTheme(Theme theme);

/// Gives the application its style, its colours, and a type size that suits the screen. Widgets read these when they
/// are made.
void applyTheme();

/// As `applyTheme`, for a screen of this height in device-independent pixels.
void applyTheme(int screenHeight, Theme theme = Theme::Light, TypeSize size = TypeSize::Usual);

} // namespace phaselab
