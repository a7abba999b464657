#pragma once

#include "core/formula/formula.h"

#include <optional>

namespace phaselab {

/// An amount that passes from one variable to another in a unit of time.
struct Transfer {
    /// Nothing for a source, and for a sink.
    std::optional<std::size_t> from;
    std::optional<std::size_t> to;
    /// The amount is this constant times a product that is not negative.
    Formula weight;
    Formula product;
};

/// Writes rates as transfers. Of each term, the losses go to the gains in proportion, and what is left over is a source
/// or a sink.
std::vector<Transfer> transfersOf(const Formulas& rates, const Formulas& variables);

} // namespace phaselab
