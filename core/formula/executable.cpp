#include "core/formula/executable.h"

#include "core/formula/program.h"

#include <algorithm>
#include <utility>

namespace phaselab {

namespace {

/// Writes squares and cubes as products. The one slot beyond the program's registers holds a cube's square.
Kernel kernelOf(const Program& program)
{
    const auto spare = static_cast<NodeId>(program.registerCount());
    Kernel kernel{{}, program.outputs(), program.registerCount() + 1};
    auto result = static_cast<NodeId>(program.firstResult());
    for (const auto& [op, from] : program.instructions()) {
        const NodeId a = from[0];
        if (op == Op::Power && program.isAlways(from[1], 2))
            kernel.instructions.push_back({Op::Multiply, result, {a, a, a}});
        else if (op == Op::Power && program.isAlways(from[1], 3))
            kernel.instructions.insert(kernel.instructions.end(),
                                       {{Op::Multiply, spare, {a, a, a}}, {Op::Multiply, result, {spare, a, a}}});
        else
            kernel.instructions.push_back({op, result, from});
        ++result;
    }
    return kernel;
}

/// Gives each result a slot that nothing still needs.
Kernel compacted(Kernel kernel, const Program& program)
{
    const std::size_t fixed = program.firstResult();
    // An input that is also an output gets a copy, or feeding one output back would change another.
    for (NodeId& output : kernel.outputs) {
        if (output < program.inputCount()) {
            kernel.instructions.push_back(
                {Op::Select, static_cast<NodeId>(kernel.slotCount++), {output, output, output}});
            output = kernel.instructions.back().result;
        }
    }
    // Going backwards, a value takes a slot at its last use and gives it up where it is made.
    std::vector<std::optional<NodeId>> slotOf(std::exchange(kernel.slotCount, fixed));
    std::vector<NodeId> free;
    const auto place = [&](NodeId& value) {
        if (value < fixed)
            return;
        std::optional<NodeId>& slot = slotOf[value];
        if (!slot && free.empty()) {
            slot = static_cast<NodeId>(kernel.slotCount++);
        } else if (!slot) {
            slot = free.back();
            free.pop_back();
        }
        value = slot.value_or(0);
    };
    std::ranges::for_each(kernel.outputs, place);
    for (auto each = kernel.instructions.rbegin(); each != kernel.instructions.rend(); ++each) {
        const NodeId made = each->result;
        place(each->result);
        std::ranges::for_each(each->operands, place);
        slotOf[made].reset();
        free.push_back(each->result);
    }
    return kernel;
}

} // namespace

const Kernel& Executable::batchKernel(const Program& program)
{
    std::call_once(m_hasKernel, [&] { m_kernel = compacted(kernelOf(program), program); });
    return m_kernel;
}

MachineCode::Function Executable::batchCode(const Program& program)
{
    std::call_once(m_hasBatchCode,
                   [&] { m_batchCode = MachineCode::compile(batchKernel(program), MachineCode::Width::Batch); });
    return m_batchCode ? m_batchCode->function() : nullptr;
}

MachineCode::Function Executable::countRequest(const Program& program)
{
    // Only one thread gets this number, and the others interpret until it is done.
    if (m_requests.fetch_add(1, std::memory_order_relaxed) != requestsBeforeCompiling || !MachineCode::isAvailable())
        return nullptr;
    m_scalarCode = MachineCode::compile(kernelOf(program), MachineCode::Width::Scalar);
    m_scalarFunction.store(m_scalarCode ? m_scalarCode->function() : nullptr, std::memory_order_release);
    return m_scalarFunction;
}

} // namespace phaselab
