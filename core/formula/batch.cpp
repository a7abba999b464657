#include "core/formula/batch.h"

#include <algorithm>

namespace phaselab {

// The loops are plain C++. They are compiled once for each instruction set, by being inlined into a function that is
// built for it.
#if defined(__GNUC__) && defined(__x86_64__)
#define PHASELAB_HAS_WIDE_VECTORS
#define PHASELAB_INLINE [[gnu::always_inline]] inline
#else
#define PHASELAB_INLINE inline
#endif

namespace {

using BatchInstruction = BatchEvaluator::Instruction;

/// As `compute`, but without a call for the operations that vector registers can do.
template <Op op>
PHASELAB_INLINE double computeInLane(double a, double b, double c)
{
    if constexpr (op == Op::Sqrt)
        return std::sqrt(a);
    else if constexpr (op == Op::Min)
        return std::isnan(b) || b < a ? b : a;
    else if constexpr (op == Op::Max)
        return std::isnan(b) || a < b ? b : a;
    else
        return compute(op, a, b, c);
}

template <Op op>
PHASELAB_INLINE void inEachLane(double* __restrict result, const double* __restrict a, const double* __restrict b,
                                const double* __restrict c)
{
#pragma GCC unroll 4
    for (std::size_t i = 0; i < laneCount; ++i)
        result[i] = computeInLane<op>(a[i], b[i], c[i]);
}

PHASELAB_INLINE void runInstructions(const std::vector<BatchInstruction>& instructions, Lanes* rows)
{
    for (const auto& [op, to, from] : instructions) {
        double* result = rows[to].data();
        const double* a = rows[from[0]].data();
        const double* b = rows[from[1]].data();
        const double* c = rows[from[2]].data();
        switch (op) {
        case Op::Negate: inEachLane<Op::Negate>(result, a, b, c); break;
        case Op::Sqrt: inEachLane<Op::Sqrt>(result, a, b, c); break;
        case Op::Abs: inEachLane<Op::Abs>(result, a, b, c); break;
        case Op::Add: inEachLane<Op::Add>(result, a, b, c); break;
        case Op::Subtract: inEachLane<Op::Subtract>(result, a, b, c); break;
        case Op::Multiply: inEachLane<Op::Multiply>(result, a, b, c); break;
        case Op::ChainProduct: inEachLane<Op::ChainProduct>(result, a, b, c); break;
        case Op::Divide: inEachLane<Op::Divide>(result, a, b, c); break;
        case Op::Min: inEachLane<Op::Min>(result, a, b, c); break;
        case Op::Max: inEachLane<Op::Max>(result, a, b, c); break;
        case Op::Less: inEachLane<Op::Less>(result, a, b, c); break;
        case Op::LessOrEqual: inEachLane<Op::LessOrEqual>(result, a, b, c); break;
        case Op::Equal: inEachLane<Op::Equal>(result, a, b, c); break;
        case Op::Select: inEachLane<Op::Select>(result, a, b, c); break;

        default:
            for (std::size_t i = 0; i < laneCount; ++i)
                result[i] = computeFunction(op, a[i], b[i]);
        }
    }
}

PHASELAB_INLINE void copyAndWiden(const double* from, double* to, double* __restrict low, double* __restrict high)
{
    for (std::size_t i = 0; i < laneCount; ++i) {
        const double value = from[i];
        to[i] = value;
        low[i] = value < low[i] ? value : low[i];
        high[i] = value > high[i] ? value : high[i];
    }
}

#define PHASELAB_KERNELS(Name, ...)                                                                                    \
    struct Name {                                                                                                      \
        __VA_ARGS__ static void run(const std::vector<BatchInstruction>& instructions, Lanes* rows)                    \
        {                                                                                                              \
            runInstructions(instructions, rows);                                                                       \
        }                                                                                                              \
        __VA_ARGS__ static void feedBack(const Lanes& from, Lanes& to, Lanes& low, Lanes& high)                        \
        {                                                                                                              \
            copyAndWiden(from.data(), to.data(), low.data(), high.data());                                             \
        }                                                                                                              \
    }

PHASELAB_KERNELS(BaselineKernels, );
#ifdef PHASELAB_HAS_WIDE_VECTORS
PHASELAB_KERNELS(Avx2Kernels, [[gnu::target("avx2")]]);
PHASELAB_KERNELS(Avx512Kernels, [[gnu::target("avx512f,avx512dq")]]);
#endif

/// Gives each result a row that nothing still needs, which keeps a long program within the fastest cache.
class RowAllocator {
public:
    explicit RowAllocator(const Program& program)
        : m_program(program), m_rowOf(program.registerCount()), m_lastUse(program.registerCount()),
          m_rowCount(program.firstResult())
    {
        for (std::size_t i = 0; i < program.firstResult(); ++i)
            m_rowOf[i] = static_cast<NodeId>(i);
        for (std::size_t i = 0; i < program.instructions().size(); ++i) {
            for (const NodeId operand : program.instructions()[i].operands)
                m_lastUse[operand] = i;
        }
        for (const NodeId output : program.outputs())
            m_lastUse[output] = program.instructions().size();
    }

    std::vector<BatchInstruction> instructions()
    {
        std::vector<BatchInstruction> result;
        for (std::size_t i = 0; i < m_program.instructions().size(); ++i) {
            const auto& [op, from] = m_program.instructions()[i];
            const NodeId a = m_rowOf[from[0]];
            const NodeId to = m_rowOf[m_program.firstResult() + i] = takeRow();
            if (op == Op::Power && isConstant(from[1], 2)) {
                result.push_back({Op::Multiply, to, {a, a, a}});
            } else if (op == Op::Power && isConstant(from[1], 3)) {
                const NodeId squared = takeRow();
                result.insert(result.end(), {{Op::Multiply, squared, {a, a, a}}, {Op::Multiply, to, {squared, a, a}}});
                m_free.push_back(squared);
            } else {
                result.push_back({op, to, {a, m_rowOf[from[1]], m_rowOf[from[2]]}});
            }
            for (const NodeId operand : from) {
                if (operand >= m_program.firstResult() && m_lastUse[operand] == i) {
                    m_free.push_back(m_rowOf[operand]);
                    m_lastUse[operand] = m_program.instructions().size();
                }
            }
        }
        return result;
    }

    NodeId rowOf(NodeId id) const { return m_rowOf[id]; }
    std::size_t rowCount() const { return m_rowCount; }

    NodeId takeRow()
    {
        if (m_free.empty())
            return static_cast<NodeId>(m_rowCount++);
        const NodeId row = m_free.back();
        m_free.pop_back();
        return row;
    }

private:
    bool isConstant(NodeId id, double value) const
    {
        return id >= m_program.inputCount() && id < m_program.firstResult() &&
               m_program.constants()[id - m_program.inputCount()] == value;
    }

    const Program& m_program;
    std::vector<NodeId> m_rowOf;
    std::vector<std::size_t> m_lastUse;
    std::vector<NodeId> m_free;
    std::size_t m_rowCount;
};

} // namespace

const char* nameOf(InstructionSet set)
{
    constexpr std::array names{"baseline", "AVX2", "AVX-512"};
    return names.at(static_cast<std::size_t>(set));
}

const std::vector<InstructionSet>& availableInstructionSets()
{
    static const std::vector<InstructionSet> sets = [] {
        std::vector<InstructionSet> found{InstructionSet::Baseline};
#ifdef PHASELAB_HAS_WIDE_VECTORS
        if (__builtin_cpu_supports("avx2"))
            found.push_back(InstructionSet::Avx2);
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            found.push_back(InstructionSet::Avx512);
#endif
        return found;
    }();
    return sets;
}

BatchEvaluator::BatchEvaluator(const Program& program, [[maybe_unused]] InstructionSet set)
    : m_run(BaselineKernels::run), m_feedBack(BaselineKernels::feedBack)
{
#ifdef PHASELAB_HAS_WIDE_VECTORS
    if (set != InstructionSet::Baseline) {
        m_run = set == InstructionSet::Avx2 ? Avx2Kernels::run : Avx512Kernels::run;
        m_feedBack = set == InstructionSet::Avx2 ? Avx2Kernels::feedBack : Avx512Kernels::feedBack;
    }
#endif
    RowAllocator allocator(program);
    m_instructions = allocator.instructions();
    for (const NodeId id : program.outputs()) {
        m_outputs.push_back(allocator.rowOf(id));
        // An input that is also an output gets a copy, or feeding one output back would change another.
        if (id < program.inputCount()) {
            m_outputs.back() = allocator.takeRow();
            m_instructions.push_back({Op::Select, m_outputs.back(), {id, id, id}});
        }
    }
    m_rows.resize(allocator.rowCount());
    for (std::size_t i = 0; i < program.constants().size(); ++i)
        m_rows[program.inputCount() + i].fill(program.constants()[i]);
}

} // namespace phaselab
