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
    constexpr int mostSecants = 16;
    std::optional<bool> wasBeyond;
    for (int i = 0; i < mostSecants && bracket.width() > width; ++i) {
        const double secant =
            atLow > 0 && std::isfinite(atLow - atHigh) ? bracket.at(atLow / (atLow - atHigh)) : bracket.low;
        const double middle = std::max(bracket.low + width / 2, std::min(secant, bracket.high - width / 2));
        const double value = function(middle);
        const bool isBeyond = value < 0;
        (isBeyond ? bracket.high : bracket.low) = middle;
        (isBeyond ? atHigh : atLow) = value;
        (isBeyond ? atLow : atHigh) /= std::exchange(wasBeyond, isBeyond) == isBeyond ? 2 : 1;
    }
    return bisect(
        bracket, [&](double at) { return function(at) < 0; }, width);
}

/// Where a function with one dip in `bracket` is lowest, to within `width`.
template <class Function>
[[nodiscard]] double lowestPoint(Range bracket, Function function, double width)
{
    const auto rises = [&](double at) { return function(at - width / 2) < function(at + width / 2); };
    return bisect(bracket, rises, width).centre();
}

} // namespace phaselab
