#pragma once

#include "core/numeric/tolerance.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace phaselab {

inline constexpr std::size_t maxVariables = 8;

/// One value for each variable of a system.
using State = std::vector<double>;
using StateView = std::span<const double>;

inline State toState(StateView values)
{
    return {values.begin(), values.end()};
}

inline bool allFinite(StateView values)
{
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

inline bool anyNegative(StateView values)
{
    return std::ranges::any_of(values, [](double value) { return value < 0; });
}

inline double largestMagnitude(StateView values)
{
    double largest = 0;
    for (const double value : values)
        largest = std::max(largest, std::abs(value));
    return largest;
}

/// point + factor · direction
inline State moved(StateView point, double factor, StateView direction)
{
    State result = toState(point);
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] += factor * direction[i];
    return result;
}

/// The largest difference between two states, each variable measured in its own scale.
inline double scaledDistance(StateView a, StateView b, StateView scale)
{
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i] != b[i])
            largest = std::max(largest, std::abs(a[i] - b[i]) / scale[i]);
    }
    return largest;
}

inline double scaledLength(StateView vector, StateView scale)
{
    double largest = 0;
    for (std::size_t i = 0; i < vector.size(); ++i)
        largest = std::max(largest, std::abs(vector[i]) / scale[i]);
    return largest;
}

/// Coordinates below `share` of their scale become exactly 0.
inline State snappedToAxes(State point, StateView scale, double share = tolerance::zeroCoordinate)
{
    for (std::size_t i = 0; i < point.size(); ++i)
        point[i] = std::abs(point[i]) < share * scale[i] ? 0 : point[i];
    return point;
}

} // namespace phaselab
