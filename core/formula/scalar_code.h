#pragma once

#include "core/formula/formula.h"

namespace phaselab {

/// Instructions arranged for one plain number in each register. A lone orbit waits for each result in turn, and the
/// trip through memory takes longer than the arithmetic, so the last result is handed straight on.
class ScalarCode {
public:
    /// Instructions come in the order of their results' registers, with no gaps.
    void append(Op op, const std::array<NodeId, 3>& operands, NodeId result);
    /// `results` is the register of the first instruction.
    void run(const double* registers, double* results) const;

private:
    enum class Form : std::uint8_t {
        Sum,
        LastPlus,
        Product,
        LastTimes,
        Difference,
        LastMinus,
        MinusLast,
        Quotient,
        LastOver,
        OverLast,
        Other,
    };

    struct Instruction {
        Form form;
        Op op;
        std::array<NodeId, 3> operands;
    };

    std::vector<Instruction> m_instructions;
};

} // namespace phaselab
