#pragma once

#include <array>
#include <cstdint>

namespace phaselab {

// A row is all that the program knows of a layer or a tab outside its own files. Its menu entry, its option on the
// command line and its key in a scene file follow from it. A key is public, and never changes.

// Key, whether it is on in a new scene, menu entry, shortcut. The rest is `keyLayer()` in ui/portrait/layers/.
#define PHASELAB_LAYERS(ROW)                                                                                           \
    ROW(field, true, "&Direction Field", "Ctrl+D")                                                                     \
    ROW(nullclines, true, "&Nullclines", "Ctrl+U")                                                                     \
    ROW(eigenvectors, false, "&Eigenvectors", "Ctrl+G")                                                                \
    ROW(separatrices, false, "&Separatrices", "Ctrl+P")                                                                \
    ROW(cycles, false, "Limit &Cycles", "Ctrl+K")                                                                      \
    ROW(spurious, true, "&False Equilibria", "Ctrl+J")                                                                 \
    ROW(backward, false, "Backward &Time", "Ctrl+R")                                                                   \
    ROW(basins, false, "&Basins", "Ctrl+Shift+B")                                                                      \
    ROW(streamlines, false, "St&reamlines", "Ctrl+Shift+R")                                                            \
    ROW(levels, false, "&Level Curves", "Ctrl+Shift+L")                                                                \
    ROW(rejected, false, "Re&jected Steps", "Ctrl+Shift+J")

// Name, title, key. The rest is `nameTab()` in ui/tabs/name/.
#define PHASELAB_TABS(ROW)                                                                                             \
    ROW(stability, Stability, "stability")                                                                             \
    ROW(time, Time, "time")                                                                                            \
    ROW(steps, Steps, "steps")                                                                                         \
    ROW(accuracy, Accuracy, "accuracy")                                                                                \
    ROW(sweep, Sweep, "sweep")                                                                                         \
    ROW(plane, Plane, "parameter-plane")                                                                               \
    ROW(rate, Rate, "rate")

struct Layers {
#define PHASELAB_ROW(key, isOn, ...) bool key = isOn;
    PHASELAB_LAYERS(PHASELAB_ROW)
#undef PHASELAB_ROW

    bool operator==(const Layers&) const = default;
};

struct LayerRow {
    const char* key;
    bool Layers::*isOn;
    const char* menuEntry;
    const char* shortcut;
};

#define PHASELAB_ROW(key, isOn, ...) LayerRow{#key, &Layers::key, __VA_ARGS__},
inline constexpr std::array layerTable{PHASELAB_LAYERS(PHASELAB_ROW)};
#undef PHASELAB_ROW

/// The analysis that stands beside the portrait.
#define PHASELAB_ROW(name, Title, key) Title,
enum class Tab : std::uint8_t { PHASELAB_TABS(PHASELAB_ROW) };
#undef PHASELAB_ROW

struct TabRow {
    Tab tab;
    const char* key;
    const char* title;
};

#define PHASELAB_ROW(name, Title, key) TabRow{Tab::Title, key, #Title},
inline constexpr std::array tabTable{PHASELAB_TABS(PHASELAB_ROW)};
#undef PHASELAB_ROW

inline const TabRow& rowOf(Tab tab)
{
    return tabTable.at(static_cast<std::size_t>(tab));
}

} // namespace phaselab
