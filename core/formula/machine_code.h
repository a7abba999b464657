#pragma once

#include "core/formula/kernel.h"

#include <memory>

namespace phaselab {

/// A kernel in the processor's own instructions. It gives the same bits as the interpreter.
class MachineCode {
public:
    enum class Width : std::uint8_t {
        /// A slot is one number.
        Scalar,
        /// A slot is `laneCount` numbers.
        Batch,
    };

    /// `lanes` has a bit for each lane whose results are wanted.
    using Function = void (*)(double* slots, std::uint64_t lanes);

    /// False in a build without AsmJit, on a processor without AVX2, where the system forbids executable memory, and
    /// with PHASELAB_INTERPRET=1.
    static bool isAvailable();

    /// Null if it is not available, or the kernel is too long to gain by it.
    static std::unique_ptr<const MachineCode> compile(const Kernel& kernel, Width width);

    virtual ~MachineCode() = default;

    /// It holds while this lives.
    virtual Function function() const = 0;
};

} // namespace phaselab
