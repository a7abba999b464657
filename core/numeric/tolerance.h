#pragma once

#include <limits>

namespace phaselab {

inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
/// The limits of times, steps and ranges: the product of three such numbers is still a double.
inline constexpr double tiny = 1e-100;
inline constexpr double huge = 1e100;

/// A value below it has lost its digits, or is about to.
inline constexpr double underflowBound = 1e-290;

/// Those that several files share. Any other stands where it is used, with what it is relative to and why. A
/// variable's *scale* is the width of the window that is searched.
namespace tolerance {

/// Of a value: what a few operations lose.
inline constexpr double rounding = 1e-15;
/// Of a value: what a long formula or a decomposition loses.
inline constexpr double longRounding = 1e-14;
/// Of the scale: what Newton's method leaves of a coordinate that is 0.
inline constexpr double zeroCoordinate = 1e-13;
/// Of a value: the true solver's error in a step, so nothing smaller can be measured against it.
inline constexpr double trueSolution = 1e-9;
/// Of a time: a step's time is a product, which may round to either side of the time that was meant.
inline constexpr double sameTime = 1e-9;
/// Of an eigenvalue: rounding splits a repeated one by the square root of its own size.
inline constexpr double sameEigenvalue = 1e-7;
/// Of the scale: far above the error of a simple root, and far below a pixel.
inline constexpr double samePoint = 1e-6;

} // namespace tolerance

} // namespace phaselab
