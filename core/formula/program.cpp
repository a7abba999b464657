#include "core/formula/program.h"

#include <algorithm>

namespace phaselab {

Program::Program(std::span<const Formula> outputs, std::size_t inputCount) : m_inputCount(inputCount)
{
    const Formulas parts = partsOf(outputs);
    std::unordered_map<NodeId, NodeId> registerOf;
    for (const Formula part : parts) {
        const Node& node = part.graph().node(part.id());
        if (node.op == Op::Input) {
            registerOf[part.id()] = static_cast<NodeId>(node.value);
        } else if (node.op == Op::Constant) {
            registerOf[part.id()] = static_cast<NodeId>(firstResult());
            m_constants.push_back(node.value);
        }
    }
    for (const Formula part : parts) {
        const auto count = static_cast<std::size_t>(operandCount(part.op()));
        if (count == 0)
            continue;
        // Spare operands repeat the last real one, so that an evaluator can read all three without a test.
        Instruction instruction{part.op(), {}};
        for (std::size_t i = 0; i < instruction.operands.size(); ++i)
            instruction.operands[i] = registerOf.at(part.operand(std::min(i, count - 1)).id());
        registerOf[part.id()] = static_cast<NodeId>(registerCount());
        m_instructions.push_back(instruction);
        m_scalarCode.append(instruction.op, instruction.operands, registerOf[part.id()]);
    }
    for (const Formula output : outputs)
        m_outputs.push_back(registerOf.at(output.id()));
}

bool Program::reads(std::size_t input) const
{
    const auto mentions = [input](const auto& ids) { return std::find(ids.begin(), ids.end(), input) != ids.end(); };
    return mentions(m_outputs) || std::any_of(m_instructions.begin(), m_instructions.end(),
                                              [&](const Instruction& each) { return mentions(each.operands); });
}

Formulas Program::operator()(const Formulas& inputs) const
{
    Graph& graph = inputs.front().graph();
    Formulas registers = inputs;
    for (const double value : m_constants)
        registers.push_back(graph.constant(value));
    for (const auto& [op, from] : m_instructions)
        registers.push_back(graph.simplified(op, registers[from[0]], registers[from[1]], registers[from[2]]));

    Formulas results;
    for (const NodeId id : m_outputs)
        results.push_back(registers[id]);
    return results;
}

} // namespace phaselab
