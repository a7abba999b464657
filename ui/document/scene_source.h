#pragma once

#include "core/scene/scene.h"

#include <QString>

namespace phaselab {

struct BuiltInModel {
    QString id;
    Scene scene;
};

/// The opening scene's model first, then the others by id.
const std::vector<BuiltInModel>& builtInModels();

/// Throws `InputError` for an unknown id.
Scene builtInModel(const std::string& id);
Scene openingScene(const ParameterValues& values = {});

/// The built-in model or lesson with this id, or else the file at this path, with `values` for its parameters. The home
/// window is empty if the file names none. Throws `InputError`.
Scene loadScene(const QString& source, const ParameterValues& values = {});

} // namespace phaselab
