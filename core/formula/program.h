#pragma once

#include "core/formula/executable.h"
#include "core/formula/scalar_code.h"

#include <functional>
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

    std::size_t inputCount() const { return m_code->inputCount; }
    std::size_t firstResult() const { return inputCount() + m_code->constantCount; }
    std::size_t registerCount() const { return firstResult() + instructions().size(); }
    std::span<const double> constants() const { return std::span(m_bound).first(m_code->constantCount); }
    const std::vector<Instruction>& instructions() const { return m_code->instructions; }
    const std::vector<NodeId>& outputs() const { return m_code->outputs; }
    bool reads(std::size_t input) const;
    /// Roughly what a run takes in a batch, in additions.
    double cost() const;

    /// Whether a register is this constant at all values of the parameters.
    bool isAlways(NodeId id, double value) const;

    Executable& executable() const { return m_code->executable; }

    /// Gives a formula in place of one instruction's, or nothing to keep that.
    using Rewriter =
        std::function<std::optional<Formula>(std::size_t instruction, Op op, Formula a, Formula b, Formula c)>;
    /// Runs the program on symbolic inputs, which copies its formulas into their graph.
    Formulas operator()(Formulas inputs, const Rewriter& rewrite = {}) const;
    /// The same code at other values of its graph's parameters. Nothing if they break an assumption.
    std::optional<Program> withParameters(std::span<const double> values) const;

private:
    template <class Number>
    friend class Evaluator;

    struct Code {
        std::size_t inputCount = 0;
        std::size_t constantCount = 0;
        std::vector<Instruction> instructions;
        std::vector<NodeId> outputs;
        ScalarCode scalarCode;
        mutable Executable executable;
        /// The constants, with NaN for those that depend on parameters.
        std::vector<double> fixed;
        /// Takes the parameters to `m_bound`. Null if there are none.
        std::unique_ptr<const Program> binder;
    };

    explicit Program(std::shared_ptr<const Code> code) : m_code(std::move(code)) {}

    std::shared_ptr<const Code> m_code = std::make_shared<Code>();
    /// The constants, and then the answer to each assumption.
    std::vector<double> m_bound;
};

/// Runs a program on any kind of number that has a `compute`. Each thread needs its own.
template <class Number>
class Evaluator {
public:
    explicit Evaluator(const Program& program)
        : m_shape(program.m_code), m_firstResult(program.firstResult()), m_registers(program.registerCount() + 1)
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
        Number* result = registers + m_firstResult;
        if constexpr (std::is_same_v<Number, double>) {
            if (m_function == nullptr)
                m_function = m_shape.executable().scalarCode(m_shape);
            if (m_function != nullptr)
                m_function(registers, 1);
            else
                m_shape.m_code->scalarCode.run(registers, result);
        } else {
            for (const auto& [op, from] : m_shape.m_code->instructions)
                *result++ = compute(op, registers[from[0]], registers[from[1]], registers[from[2]]);
        }
    }

    const Number& output(std::size_t index) const { return m_registers[m_shape.m_code->outputs[index]]; }

    std::vector<Number> outputs() const
    {
        std::vector<Number> values;
        values.reserve(m_shape.m_code->outputs.size());
        for (const NodeId id : m_shape.m_code->outputs)
            values.push_back(m_registers[id]);
        return values;
    }

private:
    /// The program without its constants, which stand in the registers.
    Program m_shape;
    MachineCode::Function m_function = nullptr;
    std::size_t m_firstResult;
    std::vector<Number> m_registers;
};

/// The outputs at one point.
std::vector<double> evaluate(const Program& program, std::span<const double> inputs);

} // namespace phaselab
