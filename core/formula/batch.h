#pragma once

#include "core/formula/operation.h"

#include <array>

namespace phaselab {

/// Many numbers that go through a program together, which shares the cost of decoding each instruction and lets the
/// compiler use vector registers. Each lane gets exactly the result that a lone double would.
struct Batch {
    static constexpr std::size_t size = 32;

    Batch() = default;
    explicit Batch(double value) { lanes.fill(value); }

    std::array<double, size> lanes;
};

Batch compute(Op op, const Batch& a, const Batch& b, const Batch& c);

} // namespace phaselab
