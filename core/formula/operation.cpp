#include "core/formula/operation.h"

#include <algorithm>

namespace phaselab {
namespace {

double power(double base, double exponent)
{
    if (exponent == 2)
        return base * base;
    if (exponent == 3)
        return base * base * base;
    return std::pow(base, exponent);
}

double sign(double value)
{
    return value == 0 ? 0 : std::copysign(1.0, value);
}

/// Has the sign of the divisor.
double modulo(double value, double divisor)
{
    const double remainder = std::fmod(value, divisor);
    return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

} // namespace

double computeFunction(Op op, double a, double b)
{
    if (std::isnan(a) || (operandCount(op) == 2 && std::isnan(b)))
        return notANumber;
    switch (op) {
    case Op::Sin: return std::sin(a);
    case Op::Cos: return std::cos(a);
    case Op::Tan: return std::tan(a);
    case Op::Asin: return std::asin(a);
    case Op::Acos: return std::acos(a);
    case Op::Atan: return std::atan(a);
    case Op::Sinh: return std::sinh(a);
    case Op::Cosh: return std::cosh(a);
    case Op::Tanh: return std::tanh(a);
    case Op::Exp: return std::exp(a);
    case Op::Expm1: return std::expm1(a);
    case Op::Log: return std::log(a);
    case Op::Log10: return std::log10(a);
    case Op::Sqrt: return std::sqrt(a);
    case Op::Erf: return std::erf(a);
    case Op::Within: return std::abs(a) < b ? 1 : 0;
    case Op::Sign: return sign(a);
    case Op::Floor: return std::floor(a);
    case Op::Heaviside: return a >= 0 ? 1 : 0;
    case Op::Power: return power(a, b);
    case Op::Atan2: return std::atan2(a, b);
    case Op::Min: return std::min(a, b);
    case Op::Max: return std::max(a, b);
    case Op::Mod: return modulo(a, b);
    default: return notANumber;
    }
}

} // namespace phaselab
