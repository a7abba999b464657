#pragma once

#include "core/formula/program.h"

namespace phaselab {

enum class InstructionSet : std::uint8_t { Baseline, Avx2, Avx512 };

const char* nameOf(InstructionSet set);
/// Those that this processor has, with the widest last.
const std::vector<InstructionSet>& availableInstructionSets();

inline constexpr std::size_t laneCount = 64;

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
    const Lanes& output(std::size_t index) const { return m_rows[m_outputs[index]]; }
    void run() { m_run(m_instructions, m_rows.data()); }

    /// Copies an output to an input, and widens each lane's `low` and `high` to hold it. NaN widens neither.
    void feedBack(std::size_t output, std::size_t input, Lanes& low, Lanes& high)
    {
        m_feedBack(this->output(output), this->input(input), low, high);
    }

    struct Instruction {
        Op op;
        NodeId result;
        std::array<NodeId, 3> operands;
    };

private:
    std::vector<Instruction> m_instructions;
    std::vector<Lanes> m_rows;
    std::vector<NodeId> m_outputs;
    void (*m_run)(const std::vector<Instruction>&, Lanes*);
    void (*m_feedBack)(const Lanes&, Lanes&, Lanes&, Lanes&);
};

} // namespace phaselab
