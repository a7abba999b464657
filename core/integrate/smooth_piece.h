#pragma once

#include "core/model/system.h"

namespace phaselab {

/// The programs of one smooth piece of a system: with every switch held on one branch, or sliding along one of them.
/// A branch goes on smoothly beyond its switch, and a root is 0 beyond its edge, so that a trial step may go there.
///
/// A switch's *mode* is the sign of its level, or for a staircase the whole number below it. The inputs are the state,
/// the time, the pull, the level that is slid along, the modes below that level, and the modes above it.
class SmoothPiece {
public:
    explicit SmoothPiece(System system, std::optional<std::size_t> slidesOn = std::nullopt)
        : m_system(std::move(system)), m_slidesOn(slidesOn)
    {
    }

    /// How fast a state beside the switch is drawn onto it. With a pull, a rest on the switch is a root like any other.
    std::size_t pullInput() const { return m_system.size() + 1; }

    /// When sliding they are Filippov's, and are followed by how far the state is off the switch.
    Program rates() const;
    /// The rates, followed by their Jacobian.
    Program ratesAndJacobian() const;
    Program timeDerivative() const;
    /// What must keep its sign for the piece to hold, followed by the gradients in the state and the time. That is the
    /// levels. When sliding it is those below, those above, and how fast each side moves the level that is slid along.
    Program levels() const;
    /// Numbers that change by less than 1 in a step that misses no pulse.
    Program phases() const;

private:
    struct Parts {
        Formulas rates;
        Formulas offset;
        Formulas levels;
        Formulas phases;
    };

    Parts branch(const Formulas& at, const Formulas& modes) const;
    Program record(const std::string& name,
                   const std::function<Formulas(const Parts&, const Formulas& at)>& outputs) const;

    System m_system;
    std::optional<std::size_t> m_slidesOn;
};

} // namespace phaselab
