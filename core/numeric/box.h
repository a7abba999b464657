#pragma once

#include "core/numeric/state.h"
#include <array>

namespace phaselab {

/// The numbers from `low` to `high`, both included.
struct Range {
    double low = 0;
    double high = 0;

    double width() const { return high - low; }
    double centre() const { return at(0.5); }
    double at(double fraction) const { return low + fraction * (high - low); }
    bool contains(double value) const { return low <= value && value <= high; }
    Range including(double value) const { return {std::min(low, value), std::max(high, value)}; }
    Range scaledAbout(double fixed, double factor) const
    {
        return {fixed + (low - fixed) * factor, fixed + (high - fixed) * factor};
    }
    /// Whether doubles can still tell the pixels of this range apart.
    bool isDrawable() const
    {
        constexpr double narrowest = 1e-11; // Of the ends: some ten doubles for each pixel.
        const double size = std::max(std::abs(low), std::abs(high));
        return size <= huge && width() >= std::max(tiny, narrowest * size);
    }

    bool operator==(const Range&) const = default;
};

/// One range for each variable.
using Box = std::vector<Range>;

/// The box that holds only this point.
Box boxAround(StateView point);

State centreOf(const Box& box);
State widthsOf(const Box& box);

/// `box`, with each range `factor` times as wide about its centre.
Box enlarged(const Box& box, double factor);

/// The smallest box that holds both.
Box hull(const Box& a, const Box& b);

/// Cuts a box across the side that is widest in `scale`.
std::array<Box, 2> halvesOf(const Box& box, StateView scale);
/// Edges count as inside, also after rounding.
bool contains(const Box& box, StateView point);

/// Points spread evenly through the box, however many are taken, and the same every time.
std::vector<State> spreadThrough(const Box& box, std::size_t count);

} // namespace phaselab
