#pragma once

#include "core/model/model.h"

namespace phaselab {

/// A scheme's step as the user typed it: `next x = …` for each variable of a model.
struct TypedStep {
    /// The next state. Inputs: the variables, the time, the parameters, the next values where they are used before they
    /// are given, h, φ.
    Program next;
    /// At how many states it takes the rates, leaving out those that depend on such values.
    int stages = 0;
    bool usesRates = false;

    bool usesPhi() const { return next.reads(next.inputCount() - 1); }
};

/// What a scheme for this model calls the step size: "h", unless the model has an h of its own.
std::string stepSizeName(const Model& model);

/// Besides the model's names, the text may use h, phi, `next x`, x' for a rate, x'[a, b] for it at another state, and
/// x'[a, b, t] at another time too. Throws `InputError`.
TypedStep parseStep(const Model& model, std::string_view text);

} // namespace phaselab
