#pragma once

#include "app/arguments.h"
#include "ui/document/scene_source.h"

namespace phaselab {

/// The options that describe a scene.
Options sceneOptions();

enum class SceneUse : std::uint8_t {
    Plain,
    /// --dt gives the rows.
    Table,
    /// A name without a value becomes a slider, and a fitted window also holds the orbits.
    Window,
};

/// The source, changed as the options say. Throws `InputError`, which names the option at fault.
LoadedScene sourceFrom(const Arguments& arguments, SceneUse use);
/// The same, with any warnings on standard error.
Scene sceneFrom(const Arguments& arguments, SceneUse use = SceneUse::Plain);

/// Throws `InputError` if --sweep is given, but not as the two axes of a parameter plane.
void checkTwoSweeps(const Scene& scene, const Arguments& arguments);

/// The value of -o, which must end in one of these extensions. Throws `InputError`.
QString outputPath(const Arguments& arguments, const QStringList& extensions);

} // namespace phaselab
