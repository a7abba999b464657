#pragma once

#include "core/formula/operation.h"

namespace phaselab {

/// A number that remembers why it is not finite: ∞ − ∞ and √−1 are both NaN, but only the first is an overflow.
struct Diagnosed {
    Diagnosed() = default;
    explicit Diagnosed(double number, bool fromOverflow = false) : value(number), overflowed(fromOverflow) {}

    double value = 0;
    bool overflowed = false;
};

inline Diagnosed compute(Op op, Diagnosed a, Diagnosed b, Diagnosed c)
{
    if (op == Op::Select)
        return a.value != 0 ? b : c;
    const double value = compute(op, a.value, b.value, c.value);
    if (std::isfinite(value))
        return Diagnosed(value);
    if (!std::isfinite(a.value) || !std::isfinite(b.value))
        return Diagnosed(value, a.overflowed || b.overflowed);
    const bool atPole = a.value == 0 || b.value == 0;
    return Diagnosed(value, std::isinf(value) && !atPole);
}

} // namespace phaselab
