#include "core/formula/program.h"
#include "core/numeric/tolerance.h"

#include <algorithm>

namespace phaselab {

Program::Program(std::span<const Formula> outputs, std::size_t inputCount)
{
    const auto code = std::make_shared<Code>();
    m_code = code;
    code->inputCount = inputCount;
    const Formulas parts = partsOf(outputs);
    std::unordered_map<NodeId, NodeId> registerOf;
    Formulas definitions;
    for (const Formula part : parts) {
        const Node& node = part.graph().node(part.id());
        if (node.op == Op::Input) {
            registerOf[part.id()] = static_cast<NodeId>(node.value);
        } else if (node.op == Op::Constant) {
            registerOf[part.id()] = static_cast<NodeId>(inputCount + code->constantCount++);
            m_bound.push_back(node.value);
            code->fixed.push_back(part.graph().varies(part) ? notANumber : node.value);
            if (!part.graph().parameterValues().empty())
                definitions.push_back(part.graph().definitionOf(part));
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
        code->instructions.push_back(instruction);
        code->scalarCode.append(instruction.op, instruction.operands, registerOf[part.id()]);
    }
    for (const Formula output : outputs)
        code->outputs.push_back(registerOf.at(output.id()));

    if (const Graph* graph = parts.empty() ? nullptr : &parts[0].graph(); graph && !graph->parameterValues().empty()) {
        code->binder =
            std::make_unique<Program>(concatenated(definitions, graph->assumptions()), graph->parameterValues().size());
        m_bound = evaluate(*code->binder, graph->parameterValues());
    }
}

bool Program::reads(std::size_t input) const
{
    const auto mentions = [input](const auto& ids) { return std::ranges::find(ids, input) != ids.end(); };
    return mentions(outputs()) || std::ranges::any_of(instructions(), mentions, &Instruction::operands);
}

double Program::cost() const
{
    constexpr double ofLibraryCall = 100; // It takes its lanes one by one.
    double sum = 0;
    for (const auto& [op, from] : instructions()) {
        const bool isProduct = op == Op::Power && (isAlways(from[1], 2) || isAlways(from[1], 3));
        sum += isVectorised(op) || isProduct ? 1 : ofLibraryCall;
    }
    return sum;
}

bool Program::isAlways(NodeId id, double value) const
{
    return id >= inputCount() && id < firstResult() && m_code->fixed[id - inputCount()] == value;
}

Formulas Program::operator()(Formulas inputs, const Rewriter& rewrite) const
{
    Graph& graph = inputs.front().graph();
    const Formulas bound = m_code->binder ? (*m_code->binder)(graph.parameters()) : graph.constants(m_bound);
    // Asking again hands the assumptions on to that graph.
    for (const Formula answer : std::span(bound).subspan(m_code->constantCount))
        answer.is(1);

    inputs.resize(inputCount());
    Formulas registers = concatenated(std::move(inputs), bound);
    registers.resize(firstResult());
    for (const auto& [op, from] : instructions()) {
        const auto [a, b, c] = std::tuple(registers[from[0]], registers[from[1]], registers[from[2]]);
        const std::optional<Formula> other =
            rewrite ? rewrite(registers.size() - firstResult(), op, a, b, c) : std::nullopt;
        registers.push_back(other ? *other : graph.simplified(op, a, b, c));
    }
    Formulas results;
    for (const NodeId id : outputs())
        results.push_back(registers[id]);
    return results;
}

std::optional<Program> Program::withParameters(std::span<const double> values) const
{
    Program other = *this;
    if (m_code->binder)
        other.m_bound = evaluate(*m_code->binder, values);
    const auto answers = [](const Program& each) {
        return std::span(each.m_bound).subspan(each.m_code->constantCount);
    };
    return std::ranges::equal(answers(*this), answers(other)) ? std::optional(std::move(other)) : std::nullopt;
}

std::vector<double> evaluate(const Program& program, std::span<const double> inputs)
{
    Evaluator<double> evaluator(program);
    evaluator.setInputs(inputs);
    evaluator.run();
    return evaluator.outputs();
}

} // namespace phaselab
