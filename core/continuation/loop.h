#pragma once

#include "core/numeric/box.h"

#include <array>
#include <functional>

namespace phaselab {

/// Within each interval of a mesh, a loop is the polynomial through its values at these fractions: the interval's start
/// and the four points of Gauss's rule.
inline constexpr std::array loopNodes{0.0, 0.069431844202973712, 0.33000947820757187, 0.66999052179242813,
                                      0.93056815579702629};
using NodeWeights = std::array<double, loopNodes.size()>;

/// The weights of an interval's nodes in the value at this fraction of it.
NodeWeights valueWeightsAt(double fraction);
/// The same for the slope at one of the nodes, over an interval of length 1.
NodeWeights slopeWeightsAt(std::size_t node);

/// A closed curve over the *phase* 0 to 1, with its period and its position in a sweep. A change of all three is a loop
/// too.
struct Loop {
    /// Phases, from 0 to 1.
    State mesh;
    /// By interval, then node, then variable.
    State values;
    /// What each variable gains in a turn, which is 0 unless it is an angle that goes round.
    State winding;
    double logPeriod = 0;
    double position = 0;

    std::size_t size() const { return winding.size(); }
    std::size_t intervals() const { return mesh.size() - 1; }
    double width(std::size_t interval) const { return mesh[interval + 1] - mesh[interval]; }
    std::size_t indexOf(std::size_t interval, std::size_t node) const
    {
        return (interval * loopNodes.size() + node) * size();
    }
    StateView node(std::size_t interval, std::size_t node = 0) const
    {
        return StateView(values).subspan(indexOf(interval, node), size());
    }
    bool goesRound() const { return largestMagnitude(winding) > 0; }

    State at(double phase) const;
    Box extent() const;
    /// How far it is from itself half a turn later. That goes to 0 at a Hopf point, and where a doubled cycle merges.
    double amplitude() const;
    /// This loop's period and position, with the values of `curve` on another mesh.
    Loop sampled(State newMesh, const std::function<State(double phase)>& curve) const;
    Loop remeshed(const State& newMesh) const;
    /// A mesh that spreads the error evenly, with as many intervals as this shape needs, or `mostIntervals`.
    State adaptedMesh() const;
};

inline constexpr std::size_t mostIntervals = 400;

State uniformMesh(std::size_t intervals);
/// loop + factor · change, on one mesh.
Loop moved(Loop loop, double factor, const Loop& change);

} // namespace phaselab
