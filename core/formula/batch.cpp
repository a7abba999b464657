#include "core/formula/batch.h"

#include <algorithm>

namespace phaselab {

// The loops are plain C++. They are compiled once for each instruction set, by being inlined into a function that is
// built for it.
// MinGW's GCC does not align the stack for wide vectors.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define PHASELAB_HAS_WIDE_VECTORS
#define PHASELAB_INLINE [[gnu::always_inline]] inline
#else
#define PHASELAB_INLINE inline
#endif

namespace {

using BatchInstruction = Kernel::Instruction;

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

} // namespace

const char* nameOf(InstructionSet set)
{
    constexpr std::array names{"baseline", "AVX2", "AVX-512", "machine code"};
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
        if (MachineCode::isAvailable())
            found.push_back(InstructionSet::Compiled);
        return found;
    }();
    return sets;
}

BatchEvaluator::BatchEvaluator(const Program& program, InstructionSet set)
    : m_program(program), m_kernel(&program.executable().batchKernel(program)),
      m_function(set == InstructionSet::Compiled ? program.executable().batchCode(program) : nullptr),
      m_rows(std::max<std::size_t>(m_kernel->slotCount, 1)), m_run(BaselineKernels::run),
      m_feedBack(BaselineKernels::feedBack)
{
#ifdef PHASELAB_HAS_WIDE_VECTORS
    if (set != InstructionSet::Baseline) {
        m_run = set != InstructionSet::Avx512 ? Avx2Kernels::run : Avx512Kernels::run;
        m_feedBack = set != InstructionSet::Avx512 ? Avx2Kernels::feedBack : Avx512Kernels::feedBack;
    }
#endif
    for (std::size_t i = 0; i < program.constants().size(); ++i)
        m_rows[program.inputCount() + i].fill(program.constants()[i]);
}

} // namespace phaselab
