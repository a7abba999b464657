#pragma once

#include "core/numeric/tolerance.h"

#include <cmath>
#include <cstdint>

namespace phaselab {

/// What a node of a formula does. The order groups them by number of operands.
enum class Op : std::uint8_t {
    Constant,
    Input,

    Negate,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Expm1,
    Log,
    Log10,
    Sqrt,
    Erf,
    Abs,
    Sign,
    Floor,
    Heaviside,

    Add,
    Subtract,
    Multiply,
    /// A product that is 0 if either factor is, even beside infinity. The chain rule uses it, so that x·√x has the
    /// slope 0 at 0.
    ChainProduct,
    Divide,
    Power,
    Atan2,
    Min,
    Max,
    Mod,
    /// Whether |a| < b. It chooses between two ways to compute one smooth function, and so is no switch.
    Within,
    Less,
    LessOrEqual,
    Equal,

    /// The second operand if the first is not 0, else the third.
    Select,
};

constexpr int operandCount(Op op)
{
    if (op < Op::Negate)
        return 0;
    if (op < Op::Add)
        return 1;
    return op < Op::Select ? 2 : 3;
}

/// Whether its value is constant between jumps.
constexpr bool isStep(Op op)
{
    return op == Op::Sign || op == Op::Floor || op == Op::Heaviside || (op >= Op::Less && op <= Op::Equal);
}

/// The operations that call the mathematics library or must take care of NaN.
double computeFunction(Op op, double a, double b);

/// The value of one operation. Operands that it does not take are ignored.
inline double compute(Op op, double a, double b, double c)
{
    switch (op) {
    case Op::Negate: return -a;
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::ChainProduct: return a == 0 || b == 0 ? 0 : a * b;
    case Op::Divide: return a / b;
    case Op::Abs: return std::abs(a);
    case Op::Less: return a < b ? 1 : 0;
    case Op::LessOrEqual: return a <= b ? 1 : 0;
    case Op::Equal: return a == b ? 1 : 0;
    case Op::Select: return a != 0 ? b : c;
    default: return computeFunction(op, a, b);
    }
}

} // namespace phaselab
