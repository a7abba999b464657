#pragma once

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
    return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

inline bool anyNegative(StateView values)
{
    return std::any_of(values.begin(), values.end(), [](double value) { return value < 0; });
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

} // namespace phaselab
