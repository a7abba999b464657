#pragma once

#include "core/numeric/box.h"

namespace phaselab {

/// Halves `bracket` until it is no wider than `width`, or than `share` of its upper end. `isBeyond` is false at the
/// lower end and true at the upper, and stays so.
template <class Predicate>
[[nodiscard]] Range bisect(Range bracket, Predicate isBeyond, double width, double share = 0)
{
    constexpr int mostHalvings = 200;
    for (int i = 0; i < mostHalvings && bracket.width() > std::max(width, share * bracket.high); ++i) {
        const double middle = bracket.centre();
        (isBeyond(middle) ? bracket.high : bracket.low) = middle;
    }
    return bracket;
}

/// Where a function with one dip in `bracket` is lowest, to within `width`.
template <class Function>
[[nodiscard]] double lowestPoint(Range bracket, Function function, double width)
{
    const auto rises = [&](double at) { return function(at - width / 2) < function(at + width / 2); };
    return bisect(bracket, rises, width).centre();
}

} // namespace phaselab
