#pragma once

#include "core/continuation/implicit_curve.h"
#include "core/numeric/cancellation.h"

#include <string>

namespace phaselab {

/// A curve, followed both ways from a seed.
struct Path {
    struct End {
        /// Why it had to be given up, or empty.
        std::string stopped;
        /// Whether it goes on, far from the window.
        bool leaves = false;
    };

    /// In order, with their tangents towards the next.
    std::vector<CurvePoint> points;
    /// Where another curve of solutions crosses it.
    std::vector<CurvePoint> crossings;
    std::array<End, 2> ends;
};

struct PathLimits {
    /// The coordinates from this one on are positions, at whose ends a path ends.
    std::size_t firstPosition = 0;
    /// The states to which it is followed.
    Box reach;
    /// It ends where this comes true, if it is given.
    std::function<bool(const CurvePoint&)> isBeyondEnd = {};
};

/// Pseudo-arclength continuation. Straight lines between the points are within 0.05% of the curve's box.
Path followCurve(const ImplicitCurve& curve, const CurvePoint& seed, const PathLimits& limits,
                 const Cancellation& cancellation);

bool liesOn(const ImplicitCurve& curve, const Path& path, const State& point);

} // namespace phaselab
