#include "core/formula/scalar_code.h"

namespace phaselab {

void ScalarCode::append(Op op, const std::array<NodeId, 3>& operands, NodeId result)
{
    const auto isLast = [&](NodeId operand) { return !m_instructions.empty() && operand + 1 == result; };
    Instruction instruction{Form::Other, op, operands};
    auto& [a, b, c] = instruction.operands;
    if ((op == Op::Add || op == Op::Multiply) && isLast(b))
        std::swap(a, b);

    if (op == Op::Add)
        instruction.form = isLast(a) ? Form::LastPlus : Form::Sum;
    else if (op == Op::Multiply)
        instruction.form = isLast(a) ? Form::LastTimes : Form::Product;
    else if (op == Op::Subtract)
        instruction.form = isLast(a) ? Form::LastMinus : isLast(b) ? Form::MinusLast : Form::Difference;
    else if (op == Op::Divide)
        instruction.form = isLast(a) ? Form::LastOver : isLast(b) ? Form::OverLast : Form::Quotient;
    m_instructions.push_back(instruction);
}

void ScalarCode::run(const double* registers, double* results) const
{
    double last = 0;
    for (const auto& [form, op, from] : m_instructions) {
        switch (form) {
        case Form::Sum: last = registers[from[0]] + registers[from[1]]; break;
        case Form::LastPlus: last = last + registers[from[1]]; break;
        case Form::Product: last = registers[from[0]] * registers[from[1]]; break;
        case Form::LastTimes: last = last * registers[from[1]]; break;
        case Form::Difference: last = registers[from[0]] - registers[from[1]]; break;
        case Form::LastMinus: last = last - registers[from[1]]; break;
        case Form::MinusLast: last = registers[from[0]] - last; break;
        case Form::Quotient: last = registers[from[0]] / registers[from[1]]; break;
        case Form::LastOver: last = last / registers[from[1]]; break;
        case Form::OverLast: last = registers[from[0]] / last; break;
        case Form::Other: last = compute(op, registers[from[0]], registers[from[1]], registers[from[2]]); break;
        }
        *results++ = last;
    }
}

} // namespace phaselab
