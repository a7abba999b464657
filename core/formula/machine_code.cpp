#include "core/formula/machine_code.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <limits>
#include <string_view>
#include <utility>

#ifdef PHASELAB_HAS_ASMJIT
#include <asmjit/x86.h>
#endif

namespace phaselab {

#ifndef PHASELAB_HAS_ASMJIT

bool MachineCode::isAvailable()
{
    return false;
}

std::unique_ptr<const MachineCode> MachineCode::compile(const Kernel& /*kernel*/, Width /*width*/)
{
    return nullptr;
}

#else

namespace {

namespace x86 = asmjit::x86;
namespace Inst = x86::Inst;

/// A step waits for each of its results in turn, so two vectors take turns to fill the gaps.
constexpr std::uint32_t interleaved = 2;
constexpr std::uint32_t lanesInAVector = 4;
constexpr std::uint32_t lanesAtOnce = interleaved * lanesInAVector;
constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

/// An operation that the processor lacks, on the numbers that are in hand at once.
using LibraryCall = void (*)(double* result, const double* a, const double* b, int op);

template <std::size_t count>
void callLibrary(double* result, const double* a, const double* b, int op)
{
    for (std::size_t i = 0; i < count; ++i)
        result[i] = computeFunction(static_cast<Op>(op), a[i], b[i]);
}

/// For each instruction, the next that needs its result, and each of its operands after it.
struct NextUse {
    std::size_t ofResult = never;
    std::array<std::size_t, 3> ofOperands{};
    bool isOutput = false;
};

std::vector<NextUse> nextUsesIn(const Kernel& kernel)
{
    std::vector<std::size_t> next(kernel.slotCount, never);
    std::vector<bool> isOutput(kernel.slotCount);
    for (const NodeId slot : kernel.outputs)
        isOutput[slot] = true;
    std::vector<NextUse> uses(kernel.instructions.size());
    for (std::size_t i = uses.size(); i-- > 0;) {
        const auto& [op, result, operands] = kernel.instructions[i];
        uses[i] = {std::exchange(next[result], never),
                   {next[operands[0]], next[operands[1]], next[operands[2]]},
                   isOutput[result]};
        isOutput[result] = false;
        for (const NodeId slot : operands)
            next[slot] = i;
    }
    return uses;
}

/// Writes a kernel's code. Results stay in registers, and when those run out, the one that is needed last is stored.
class Generator {
public:
    Generator(asmjit::CodeHolder& code, const Kernel& kernel, bool isBatch)
        : m_code(&code), m_kernel(kernel), m_isBatch(isBatch), m_ways(isBatch ? interleaved : 1),
          m_constants(m_code.newLabel()), m_held(isBatch ? 14 / interleaved : 13)
    {
    }

    void write()
    {
        asmjit::FuncDetail signature;
        signature.init(asmjit::FuncSignatureT<void, double*, std::uint64_t>(), m_code.environment());
        m_call.init(asmjit::FuncSignatureT<void, double*, const double*, const double*, int>(), m_code.environment());
        asmjit::FuncFrame frame;
        frame.init(signature);
        frame.setAvxEnabled();
        frame.setAvxCleanup();
        frame.addDirtyRegs(x86::rbx, x86::r12);
        frame.addDirtyRegs(asmjit::RegGroup::kVec, 0xFFFF);
        frame.addAttributes(asmjit::FuncAttributes::kHasFuncCalls);
        frame.updateCallStackSize(m_call.argStackSize());
        frame.updateCallStackAlignment(m_call.naturalStackAlignment());
        frame.finalize();

        m_code.emitProlog(frame);
        m_code.mov(x86::rbx, x86::gpq(signature.arg(0).regId()));
        m_code.mov(x86::r12, x86::gpq(signature.arg(1).regId()));
        const asmjit::Label again = m_code.newLabel();
        const asmjit::Label onward = m_code.newLabel();
        m_code.bind(again);
        m_code.test(x86::r12d, (1U << lanesAtOnce) - 1);
        m_code.jz(onward);
        const std::vector<NextUse> uses = nextUsesIn(m_kernel);
        for (std::size_t i = 0; i < uses.size(); ++i)
            translate(m_kernel.instructions[i], uses[i]);
        m_code.bind(onward);
        m_code.add(x86::rbx, vectorBytes * interleaved);
        m_code.shr(x86::r12, lanesAtOnce);
        m_code.jnz(again);
        m_code.emitEpilog(frame);

        m_code.align(asmjit::AlignMode::kData, vectorBytes);
        m_code.bind(m_constants);
        for (const double value : {0.0, 1.0, -0.0, std::bit_cast<double>(~std::bit_cast<std::uint64_t>(-0.0))})
            m_code.embedUInt64(std::bit_cast<std::uint64_t>(value), lanesInAVector);
    }

private:
    static constexpr std::int32_t vectorBytes = lanesInAVector * sizeof(double);

    /// In the order in which they follow the code.
    enum Constant : std::uint8_t { Zero, One, SignBit, AllButSignBit };

    struct Held {
        NodeId slot = 0;
        /// `never` for a free register.
        std::size_t nextUse = never;
        bool isStored = false;
    };

    x86::Vec vector(std::uint32_t id) const { return m_isBatch ? x86::Vec(x86::ymm(id)) : x86::Vec(x86::xmm(id)); }
    x86::Vec scratch(std::uint32_t number) const { return vector(15 - number); }
    x86::Vec registerOf(std::size_t held, std::uint32_t way) const
    {
        return vector(static_cast<std::uint32_t>(held) * m_ways + way);
    }
    x86::Mem constant(Constant which) const { return x86::ptr(m_constants, which * vectorBytes); }

    x86::Mem memoryOf(NodeId slot, std::uint32_t way) const
    {
        return x86::ptr(x86::rbx, static_cast<std::int32_t>(slot * sizeof(double) * (m_isBatch ? laneCount : 1)) +
                                      static_cast<std::int32_t>(way) * vectorBytes);
    }

    asmjit::InstId either(asmjit::InstId ofBatch, asmjit::InstId ofScalar) const
    {
        return m_isBatch ? ofBatch : ofScalar;
    }

    std::size_t holderOf(NodeId slot) const
    {
        const auto holds = [slot](const Held& held) { return held.nextUse != never && held.slot == slot; };
        return static_cast<std::size_t>(std::ranges::find_if(m_held, holds) - m_held.begin());
    }

    asmjit::Operand placeOf(NodeId slot, std::uint32_t way) const
    {
        const std::size_t held = holderOf(slot);
        return held < m_held.size() ? asmjit::Operand(registerOf(held, way)) : asmjit::Operand(memoryOf(slot, way));
    }

    x86::Vec inRegister(const asmjit::Operand& place, std::uint32_t spare)
    {
        if (place.isReg())
            return place.as<x86::Vec>();
        m_code.emit(either(Inst::kIdVmovupd, Inst::kIdVmovsd), scratch(spare), place);
        return scratch(spare);
    }

    void store(std::size_t held)
    {
        for (std::uint32_t way = 0; way < m_ways && !m_held[held].isStored; ++way)
            m_code.emit(either(Inst::kIdVmovupd, Inst::kIdVmovsd), memoryOf(m_held[held].slot, way),
                        registerOf(held, way));
        m_held[held].isStored = true;
    }

    void translate(const Kernel::Instruction& instruction, const NextUse& use)
    {
        if (!isVectorised(instruction.op))
            return call(instruction);
        std::array<std::array<asmjit::Operand, 3>, interleaved> places;
        for (std::uint32_t way = 0; way < m_ways; ++way)
            std::ranges::transform(instruction.operands, places.at(way).begin(),
                                   [&](NodeId slot) { return placeOf(slot, way); });
        for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
            if (const std::size_t held = holderOf(instruction.operands.at(i)); held < m_held.size())
                m_held[held].nextUse = use.ofOperands.at(i);
        }
        const auto target =
            static_cast<std::size_t>(std::ranges::max_element(m_held, {}, &Held::nextUse) - m_held.begin());
        if (m_held[target].nextUse != never)
            store(target);
        for (std::uint32_t way = 0; way < m_ways; ++way)
            operate(instruction.op, registerOf(target, way), places.at(way)[0], places.at(way)[1], places.at(way)[2]);
        m_held[target] = {instruction.result, use.ofResult, false};
        if (use.isOutput)
            store(target);
    }

    /// `result` may be the register of an operand, so it is written last.
    void operate(Op op, const x86::Vec& result, const asmjit::Operand& a, const asmjit::Operand& b,
                 const asmjit::Operand& c)
    {
        const auto arithmetic = [&](asmjit::InstId ofBatch, asmjit::InstId ofScalar, bool commutes) {
            const bool swaps = commutes && a.isMem();
            m_code.emit(either(ofBatch, ofScalar), result, inRegister(swaps ? b : a, 0), swaps ? a : b);
        };
        const auto mask = [&](std::uint32_t spare, const asmjit::Operand& left, const asmjit::Operand& right,
                              x86::VCmpImm relation) {
            m_code.emit(either(Inst::kIdVcmppd, Inst::kIdVcmpsd), scratch(spare), inRegister(left, spare), right,
                        asmjit::Imm(relation));
            return scratch(spare);
        };
        const auto comparison = [&](x86::VCmpImm relation) {
            m_code.emit(Inst::kIdVandpd, result, mask(0, a, b, relation), constant(One));
        };
        // These give their second operand if either is NaN.
        const auto extreme = [&](asmjit::InstId ofBatch, asmjit::InstId ofScalar) {
            m_code.emit(either(ofBatch, ofScalar), scratch(0), inRegister(b, 0), a);
            m_code.emit(Inst::kIdVorpd, result, scratch(0), mask(1, b, b, x86::VCmpImm::kUNORD_Q));
        };
        switch (op) {
        case Op::Negate: m_code.emit(Inst::kIdVxorpd, result, inRegister(a, 0), constant(SignBit)); break;
        case Op::Abs: m_code.emit(Inst::kIdVandpd, result, inRegister(a, 0), constant(AllButSignBit)); break;
        case Op::Sqrt: {
            const x86::Vec value = inRegister(a, 0);
            m_isBatch ? m_code.emit(Inst::kIdVsqrtpd, result, value)
                      : m_code.emit(Inst::kIdVsqrtsd, result, value, value);
            break;
        }
        case Op::Add: arithmetic(Inst::kIdVaddpd, Inst::kIdVaddsd, true); break;
        case Op::Subtract: arithmetic(Inst::kIdVsubpd, Inst::kIdVsubsd, false); break;
        case Op::Multiply: arithmetic(Inst::kIdVmulpd, Inst::kIdVmulsd, true); break;
        case Op::Divide: arithmetic(Inst::kIdVdivpd, Inst::kIdVdivsd, false); break;
        case Op::ChainProduct:
            mask(0, a, constant(Zero), x86::VCmpImm::kNEQ_UQ);
            m_code.emit(Inst::kIdVandpd, scratch(0), scratch(0), mask(1, b, constant(Zero), x86::VCmpImm::kNEQ_UQ));
            m_code.emit(either(Inst::kIdVmulpd, Inst::kIdVmulsd), scratch(1), inRegister(a, 1), b);
            m_code.emit(Inst::kIdVandpd, result, scratch(0), scratch(1));
            break;
        case Op::Min: extreme(Inst::kIdVminpd, Inst::kIdVminsd); break;
        case Op::Max: extreme(Inst::kIdVmaxpd, Inst::kIdVmaxsd); break;
        case Op::Less: comparison(x86::VCmpImm::kLT_OQ); break;
        case Op::LessOrEqual: comparison(x86::VCmpImm::kLE_OQ); break;
        case Op::Equal: comparison(x86::VCmpImm::kEQ_OQ); break;
        default: {
            // A blend has no scalar form, and would read beyond a lone number.
            const asmjit::Operand ifTrue = m_isBatch ? b : asmjit::Operand(inRegister(b, 2));
            const x86::Vec ifFalse = inRegister(c, 1);
            m_code.emit(Inst::kIdVblendvpd, result, ifFalse, ifTrue, mask(0, a, constant(Zero), x86::VCmpImm::kNEQ_UQ));
        }
        }
    }

    /// No vector register outlasts a call.
    void call(const Kernel::Instruction& instruction)
    {
        for (std::size_t held = 0; held < m_held.size(); ++held) {
            if (std::exchange(m_held[held].nextUse, never) != never)
                store(held);
        }
        const std::array slots{instruction.result, instruction.operands[0], instruction.operands[1]};
        for (std::uint32_t i = 0; i < slots.size(); ++i)
            m_code.lea(x86::gpq(m_call.arg(i).regId()), memoryOf(slots.at(i), 0));
        m_code.mov(x86::gpd(m_call.arg(3).regId()), static_cast<int>(instruction.op));
        const LibraryCall function = m_isBatch ? callLibrary<lanesAtOnce> : callLibrary<1>;
        m_code.mov(x86::rax, reinterpret_cast<std::uintptr_t>(function));
        if (m_isBatch)
            m_code.vzeroupper();
        m_code.call(x86::rax);
    }

    x86::Assembler m_code;
    const Kernel& m_kernel;
    bool m_isBatch;
    std::uint32_t m_ways;
    asmjit::Label m_constants;
    asmjit::FuncDetail m_call;
    std::vector<Held> m_held;
};

class FailureNote : public asmjit::ErrorHandler {
public:
    void handleError(asmjit::Error /*error*/, const char* /*message*/, asmjit::BaseEmitter* /*origin*/) override
    {
        hasFailed = true;
    }

    bool hasFailed = false;
};

class LoadedCode final : public MachineCode {
public:
    LoadedCode(const Kernel& kernel, Width width) : m_runtime(sharedRuntime())
    {
        FailureNote note;
        asmjit::CodeHolder code;
        code.init(m_runtime->environment());
        code.setErrorHandler(&note);
        Generator(code, kernel, width == Width::Batch).write();
        if (note.hasFailed || m_runtime->add(&m_function, &code) != asmjit::kErrorOk)
            m_function = nullptr;
    }

    ~LoadedCode() override
    {
        if (m_function != nullptr)
            m_runtime->release(m_function);
    }

    LoadedCode(const LoadedCode&) = delete;
    LoadedCode& operator=(const LoadedCode&) = delete;

    Function function() const override { return m_function; }

private:
    /// Each piece of code keeps it alive, as some belong to statics.
    static std::shared_ptr<asmjit::JitRuntime> sharedRuntime()
    {
        static const auto runtime = std::make_shared<asmjit::JitRuntime>();
        return runtime;
    }

    std::shared_ptr<asmjit::JitRuntime> m_runtime;
    Function m_function = nullptr;
};

} // namespace

bool MachineCode::isAvailable()
{
    static const bool available = [] {
        const char* setting = std::getenv("PHASELAB_INTERPRET"); // NOLINT(concurrency-mt-unsafe): nothing sets it
        return (setting == nullptr || std::string_view(setting) != "1") &&
               asmjit::CpuInfo::host().features().x86().hasAVX2() &&
               LoadedCode({}, Width::Scalar).function() != nullptr;
    }();
    return available;
}

std::unique_ptr<const MachineCode> MachineCode::compile(const Kernel& kernel, Width width)
{
    constexpr std::size_t mostInstructions = 60'000; // Longer code no longer fits the processor's caches.
    if (!isAvailable() || kernel.instructions.size() > mostInstructions)
        return nullptr;
    auto code = std::make_unique<const LoadedCode>(kernel, width);
    return code->function() != nullptr ? std::move(code) : nullptr;
}

#endif

} // namespace phaselab
