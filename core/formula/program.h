#pragma once

#include "core/formula/scalar_code.h"

#include <type_traits>

namespace phaselab {

/// Formulas frozen into a flat list of instructions. Registers are numbered inputs first, then constants, then one for
/// each instruction. A program never changes, so threads may share it.
class Program {
public:
    struct Instruction {
        Op op;
        std::array<NodeId, 3> operands;
    };

    Program() = default;
    Program(std::span<const Formula> outputs, std::size_t inputCount);

    std::size_t inputCount() const { return m_inputCount; }
    std::size_t firstResult() const { return m_inputCount + m_constants.size(); }
    std::size_t registerCount() const { return firstResult() + m_instructions.size(); }
    const std::vector<double>& constants() const { return m_constants; }
    const std::vector<Instruction>& instructions() const { return m_instructions; }
    const std::vector<NodeId>& outputs() const { return m_outputs; }
    const ScalarCode& scalarCode() const { return m_scalarCode; }

    bool reads(std::size_t input) const;

    /// Runs the program on symbolic inputs, which copies its formulas into their graph.
    Formulas operator()(const Formulas& inputs) const;

private:
    std::size_t m_inputCount = 0;
    std::vector<double> m_constants;
    std::vector<Instruction> m_instructions;
    std::vector<NodeId> m_outputs;
    ScalarCode m_scalarCode;
};

/// Runs a program on any kind of number that has a `compute`. Each thread needs its own, and the program must outlive
/// it.
template <class Number>
class Evaluator {
public:
    explicit Evaluator(const Program& program) : m_program(&program), m_registers(program.registerCount())
    {
        for (std::size_t i = 0; i < program.constants().size(); ++i)
            m_registers[program.inputCount() + i] = Number(program.constants()[i]);
    }

    /// An input is 0 until set, and keeps its value from run to run.
    Number& input(std::size_t index) { return m_registers[index]; }

    template <class Values>
    void setInputs(const Values& values, std::size_t first = 0)
    {
        for (std::size_t i = 0; i < values.size(); ++i)
            m_registers[first + i] = Number(values[i]);
    }

    void run()
    {
        Number* registers = m_registers.data();
        Number* result = registers + m_program->firstResult();
        if constexpr (std::is_same_v<Number, double>) {
            m_program->scalarCode().run(registers, result);
        } else {
            for (const auto& [op, from] : m_program->instructions())
                *result++ = compute(op, registers[from[0]], registers[from[1]], registers[from[2]]);
        }
    }

    const Number& output(std::size_t index) const { return m_registers[m_program->outputs()[index]]; }

    std::vector<Number> outputs() const
    {
        std::vector<Number> values;
        values.reserve(m_program->outputs().size());
        for (const NodeId id : m_program->outputs())
            values.push_back(m_registers[id]);
        return values;
    }

private:
    const Program* m_program;
    std::vector<Number> m_registers;
};

} // namespace phaselab
