#pragma once

#include "core/file/catalogue.h"

#include <QString>

namespace phaselab {

struct LoadOptions {
    ParameterValues values = {};
    /// For a name in typed equations that has no value. Without it, such a name is a mistake.
    std::optional<double> fallback = std::nullopt;
};

struct LoadedScene {
    /// The home window is empty if the file names none.
    Scene scene;
    /// Where Save may write it back. Empty for all but a scene file.
    QString path = {};
    /// Where an imported model may behave differently.
    std::vector<std::string> warnings = {};
};

/// Reads a file by its extension. Throws `InputError`, which names the file.
LoadedScene loadFile(const QString& path, const LoadOptions& options = {});
/// The built-in model or lesson with this id, or else the file at this path. Throws `InputError`.
LoadedScene loadSource(const QString& source, const LoadOptions& options);

} // namespace phaselab
