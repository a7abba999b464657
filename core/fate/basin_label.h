#pragma once

#include "core/fate/fate.h"

namespace phaselab {

/// The fate of a run, in few bytes.
struct BasinLabel {
    Fate fate = Fate::Undecided;
    bool goesNegative = false;
    /// The position of its limit among the mapper's attractors, or −1.
    std::int16_t attractor = -1;
    /// One number that tells limits apart.
    float limitKey = 0;

    bool operator==(const BasinLabel&) const = default;
};

float limitKeyOf(StateView limit, StateView scale);
/// Nothing if either is undecided.
std::optional<bool> outcomesAgree(const BasinLabel& a, const BasinLabel& b);

} // namespace phaselab
