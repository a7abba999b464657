#pragma once

#include "core/formula/formula.h"

namespace phaselab {

inline constexpr std::size_t laneCount = 64;

/// Whether vector registers can do it, without a call of the mathematics library.
constexpr bool isVectorised(Op op)
{
    return op == Op::Negate || op == Op::Sqrt || op == Op::Abs || (op >= Op::Add && op <= Op::Divide) ||
           op == Op::Min || op == Op::Max || op >= Op::Less;
}

/// A program as it is run on numbers: each instruction names the slot of its result, and slots are used again.
struct Kernel {
    struct Instruction {
        Op op;
        NodeId result;
        /// Spare ones repeat the last real one.
        std::array<NodeId, 3> operands;
    };

    /// The inputs and the constants have the first slots, as in the program. No result shares one with its operands.
    std::vector<Instruction> instructions;
    std::vector<NodeId> outputs;
    std::size_t slotCount = 0;
};

} // namespace phaselab
