#pragma once

#include "core/model/system.h"
#include "core/numeric/box.h"

namespace phaselab {

/// The quantities that the true flow keeps.
struct Conserved {
    struct Quantity {
        /// The user's, or else the formula.
        std::string name;
        std::string formula;
    };

    std::vector<Quantity> quantities;
    /// Their values, and then the size of each: that of its parts, beside which a drift is large or small. It has the
    /// system's inputs.
    Program values;
};

/// The named quantities whose derivative along the flow is 0, tried in `home` and far beyond it, and then a basis of
/// the linear combinations that the terms of the equations cancel in.
Conserved conservedBy(const System& system, const Box& home);

/// The weights of a basis of all the linear ones.
std::vector<State> conservedCombinations(const System& system);

} // namespace phaselab
