#pragma once

#include "core/formula/operation.h"
#include "core/numeric/box.h"

namespace phaselab {

/// Bounds on a value. A program run on intervals bounds its outputs over a whole box at once, rounding included, which
/// can prove that the box holds no root.
struct Interval : Range {
    Interval() = default;
    explicit Interval(double value) : Range{value, value} {}
    explicit Interval(Range range) : Range(range) {}
    Interval(double from, double to, bool isContinuous = true) : Range{from, to}, continuous(isContinuous) {}

    /// An empty interval means that the value is undefined throughout.
    bool isEmpty() const { return !(low <= high); }
    bool isBounded() const { return std::isfinite(low) && std::isfinite(high); }
    double magnitude() const { return std::max(std::abs(low), std::abs(high)); }

    /// False if the value may jump, or be undefined, somewhere in the box.
    bool continuous = true;
};

/// The numbers that `value` may stand for after a few operations.
inline Interval roundingOf(double value)
{
    return {value - 2 * epsilon * std::abs(value), value + 2 * epsilon * std::abs(value)};
}

Interval compute(Op op, const Interval& a, const Interval& b, const Interval& c);

} // namespace phaselab
