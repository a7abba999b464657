#pragma once

#include "core/numeric/box.h"

#include <optional>
#include <utility>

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

/// The same for a smooth function that is negative at the upper end only. It needs few values, by the Illinois rule.
template <class Function>
[[nodiscard]] Range narrowToRoot(Range bracket, Function function, double atLow, double atHigh, double width)
{
    constexpr int mostValues = 200;
    std::optional<bool> wasBeyond;
    double shortest = width / 2;
    for (int i = 0, repeats = 0; i < mostValues && bracket.width() > width; ++i) {
        // Where the secant only creeps, halving is quicker. Where rounding makes the function flat, it leaps further.
        const double secant =
            bracket.at(std::isfinite(atLow - atHigh) && atLow >= 0 && repeats < 2 ? atLow / (atLow - atHigh) : 0.5);
        const double room = std::min(shortest, bracket.width() / 2);
        const double middle = std::max(bracket.low + room, std::min(secant, bracket.high - room));
        shortest *= middle == secant ? 1 : 4;
        const double value = function(middle);
        const bool isBeyond = value < 0;
        (isBeyond ? bracket.high : bracket.low) = middle;
        (isBeyond ? atHigh : atLow) = value;
        repeats = std::exchange(wasBeyond, isBeyond) == isBeyond ? (repeats + 1) % 3 : 0;
        (isBeyond ? atLow : atHigh) /= repeats > 0 ? 2 : 1;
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
