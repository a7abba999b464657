#pragma once

#include "core/integrate/orbit.h"

namespace phaselab {

inline constexpr std::size_t mostStepsInATurn = 3000;
/// Of an orbit's size: what the solver's error leaves after one turn.
inline constexpr double closedGap = 10 * tolerance::trueSolution;

/// Where orbits come back to a plane across the flow.
class ReturnMap {
public:
    struct Return {
        State point;
        double time = 0;
    };

    /// The plane passes through `origin`. `scale` is the size of the orbit in each variable. The system and the
    /// cancellation must outlive it.
    ReturnMap(const System& system, State origin, State scale, const Cancellation& cancellation);

    /// Settles on the number of crossings that bring the origin back near to itself. False if none does.
    bool chooseTurn(double widestGap);
    /// Once round is enough if the orbit closes sooner than it seemed to.
    void shortenTurn(const State& point);
    std::optional<Return> operator()(const State& point) const;
    /// By central differences, of the usual size times `stretch`.
    std::optional<Matrix> jacobian(const State& point, double stretch = 1) const;
    /// For two variables, the direction of the line across the flow, of length 1 in the scale.
    State across() const;

private:
    double along(StateView vector) const;
    double height(StateView point) const { return along(point) - along(m_origin); }
    std::vector<Return> crossings(const State& start, std::size_t count) const;
    Return crossingAfter(const Orbit& orbit, std::size_t index) const;

    const System& m_system;
    State m_origin;
    State m_scale;
    State m_normal;
    const Cancellation& m_cancellation;
    std::size_t m_crossings = 1;
};

} // namespace phaselab
