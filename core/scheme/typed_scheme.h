#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

/// A scheme that comes as text, with a model or from the user.
struct TypedScheme {
    std::string id;
    std::string name;
    std::string source;
    /// Lines such as `next x = …`.
    std::string step;

    bool operator==(const TypedScheme&) const = default;
};

/// The same kind of object as a built-in scheme. Throws `InputError`.
Scheme compileScheme(const TypedScheme& typed, const Model& model);

/// Describes a typed scheme that has a mistake. Its step must not be run.
Scheme unusableScheme(const TypedScheme& typed);

bool isSound(const TypedScheme& typed, const Model& model);

} // namespace phaselab
