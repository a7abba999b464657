#pragma once

#include "core/scene/scene.h"

#include <QString>

namespace phaselab {

struct BuiltInModel {
    QString id;
    Scene scene;
    /// Otherwise it comes from the papers.
    bool isFromGallery = false;
};

/// Those of the papers, with the opening scene's first, and then the gallery.
const std::vector<BuiltInModel>& builtInModels();
/// Throws `InputError` for an unknown id.
Scene builtInModel(const std::string& id);
Scene openingScene(const ParameterValues& values = {});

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
Scene loadScene(const QString& source, const ParameterValues& values = {});

} // namespace phaselab
