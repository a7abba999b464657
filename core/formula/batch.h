#pragma once

#include "core/formula/program.h"

#include <bitset>

namespace phaselab {

/// The first three are those of the interpreter, and the last is machine code in AVX2.
enum class InstructionSet : std::uint8_t { Baseline, Avx2, Avx512, Compiled };

const char* nameOf(InstructionSet set);
/// Those that this processor has, with the fastest last.
const std::vector<InstructionSet>& availableInstructionSets();

/// One value for each of the states that go through a program together.
struct alignas(64) Lanes : std::array<double, laneCount> {};

/// Runs a program on many states at once, in vector registers. Each lane gets exactly the result that a lone double
/// would, on every instruction set.
class BatchEvaluator {
public:
    explicit BatchEvaluator(const Program& program, InstructionSet set = availableInstructionSets().back());

    /// An input is 0 until set, and keeps its value from run to run.
    Lanes& input(std::size_t index) { return m_rows[index]; }
    const Lanes& input(std::size_t index) const { return m_rows[index]; }
    const Lanes& output(std::size_t index) const { return m_rows[m_kernel->outputs[index]]; }
    void run()
    {
        if (m_function != nullptr)
            m_function(m_rows.front().data(), m_lanesInUse.to_ullong());
        else
            m_run(m_kernel->instructions, m_rows.data());
    }

    /// All lanes are in use at first. The outputs of one that is not mean nothing.
    void setInUse(std::size_t lane, bool isInUse) { m_lanesInUse[lane] = isInUse; }
    bool isInUse(std::size_t lane) const { return m_lanesInUse[lane]; }

    /// Copies an output to an input, and widens each lane's `low` and `high` to hold it. NaN widens neither.
    void feedBack(std::size_t output, std::size_t input, Lanes& low, Lanes& high)
    {
        m_feedBack(this->output(output), this->input(input), low, high);
    }

private:
    /// It owns the kernel and the code.
    Program m_program;
    const Kernel* m_kernel;
    MachineCode::Function m_function;
    std::vector<Lanes> m_rows;
    std::bitset<laneCount> m_lanesInUse = ~std::bitset<laneCount>();
    void (*m_run)(const std::vector<Kernel::Instruction>&, Lanes*);
    void (*m_feedBack)(const Lanes&, Lanes&, Lanes&, Lanes&);
};

} // namespace phaselab
