#pragma once

#include "core/model/model.h"

namespace phaselab {

/// A scheme's step as the user typed it: `next x = …` for each variable of a model.
struct TypedStep {
    /// The next state. Inputs: the variables, the time, the parameters, h, φ.
    Program next;

    bool usesPhi() const { return next.reads(next.inputCount() - 1); }
};

/// What a scheme for this model calls the step size: "h", unless the model has an h of its own.
std::string stepSizeName(const Model& model);

/// Besides the model's names, the text may use h, phi, x' for a rate, and `next x` from an earlier line. Throws
/// `InputError`.
TypedStep parseStep(const Model& model, std::string_view text);

} // namespace phaselab
