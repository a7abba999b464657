#include "core/formula/batch.h"

namespace phaselab {
namespace {

template <Op op>
Batch forEachLane(const Batch& a, const Batch& b, const Batch& c)
{
    Batch result;
    for (std::size_t i = 0; i < Batch::size; ++i)
        result.lanes[i] = compute(op, a.lanes[i], b.lanes[i], c.lanes[i]);
    return result;
}

} // namespace

Batch compute(Op op, const Batch& a, const Batch& b, const Batch& c)
{
    switch (op) {
    case Op::Negate: return forEachLane<Op::Negate>(a, b, c);
    case Op::Add: return forEachLane<Op::Add>(a, b, c);
    case Op::Subtract: return forEachLane<Op::Subtract>(a, b, c);
    case Op::Multiply: return forEachLane<Op::Multiply>(a, b, c);
    case Op::ChainProduct: return forEachLane<Op::ChainProduct>(a, b, c);
    case Op::Divide: return forEachLane<Op::Divide>(a, b, c);
    case Op::Select: return forEachLane<Op::Select>(a, b, c);
    default: break;
    }
    Batch result;
    for (std::size_t i = 0; i < Batch::size; ++i)
        result.lanes[i] = compute(op, a.lanes[i], b.lanes[i], c.lanes[i]);
    return result;
}

} // namespace phaselab
