#pragma once

#include "core/formula/program.h"
#include "core/numeric/state.h"

#include <string>

namespace phaselab {

/// An instruction of the rates that jumps or has a kink where its level, a function of the state and the time, passes
/// 0.
struct Switch {
    std::size_t instruction = 0;
    /// As floor and mod, it does so at every whole number.
    bool isStaircase = false;
    bool jumps = false;
    /// Otherwise its level depends on the time alone.
    bool isOfState = false;
};

/// What the form of the rates says about following them.
struct Structure {
    /// In the order of their instructions.
    std::vector<Switch> switches;
    /// Roots and the like, whose domain has an edge that a solution can reach.
    std::vector<std::size_t> edges;
    /// Functions of the time or of a clock, in which a step could miss a pulse.
    std::vector<std::size_t> pulses;
    /// Whether one of them is more than a sine.
    bool hasSharpPulses = false;
    /// By variable, whether its rate is constant.
    std::vector<bool> isClock;
    /// By variable: its period if it is an angle, or else 0.
    State periods;

    bool canJump() const { return std::ranges::any_of(switches, &Switch::jumps); }
};

/// The inputs of `rates` are the variables, then the time.
Structure structureOf(const Program& rates, const std::vector<std::string>& variables);

} // namespace phaselab
