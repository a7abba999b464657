#pragma once

#include "core/continuation/arclength.h"
#include "core/continuation/diagram.h"

namespace phaselab {

/// The states to which a family's branches are followed: far beyond the window, but not round and round an angle.
Box reachOf(const Family& family);

/// Gathers distinct paths on one curve of solutions, and switches to those that cross them.
class PathCollector {
public:
    PathCollector(const ImplicitCurve& curve, PathLimits limits, std::size_t mostPaths, Cancellation cancellation)
        : m_curve(curve), m_limits(std::move(limits)), m_mostPaths(mostPaths), m_cancellation(std::move(cancellation))
    {
    }

    /// Follows the curve near `guess`, unless that is known.
    void seed(const State& guess);
    /// The same for the curve that crosses another at this point.
    void switchAt(const CurvePoint& crossing);
    /// Whether a seed was passed over because there were too many paths.
    bool hasOverflowed() const { return m_hasOverflowed; }

    std::vector<Path> paths;
    /// Seeds for which it is false are passed over, if it is given.
    std::function<bool(const CurvePoint&)> isWanted;
    bool switches = true;

private:
    void follow(const std::optional<CurvePoint>& seed);

    const ImplicitCurve& m_curve;
    PathLimits m_limits;
    std::size_t m_mostPaths;
    Cancellation m_cancellation;
    bool m_hasOverflowed = false;
};

struct EquilibriumPaths {
    std::vector<Path> paths;
    /// Sentences on what was not followed.
    std::vector<std::string> remarks;
};

/// The branches of a family with one axis that pass through its window at one of `positions`, and those that cross
/// them. A thorough search adds those that lie between the positions, or outside a window that holds none.
EquilibriumPaths followEquilibria(const Family& family, const std::vector<double>& positions, bool isThorough,
                                  const Cancellation& cancellation);

} // namespace phaselab
