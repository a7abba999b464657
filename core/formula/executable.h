#pragma once

#include "core/formula/machine_code.h"

#include <atomic>
#include <mutex>

namespace phaselab {

class Program;

/// The forms in which a program runs, each made when it is first needed. They hold for any values of its parameters,
/// and threads may share them.
class Executable {
public:
    /// With as few slots as it can, which keeps a long program within the fastest cache.
    const Kernel& batchKernel(const Program& program);

    /// Null where there is no machine code.
    MachineCode::Function batchCode(const Program& program);

    /// For the program's own registers. It is null until it has been asked for often enough to pay for compiling.
    MachineCode::Function scalarCode(const Program& program)
    {
        const MachineCode::Function function = m_scalarFunction.load(std::memory_order_acquire);
        return function != nullptr || m_requests.load(std::memory_order_relaxed) > requestsBeforeCompiling
                   ? function
                   : countRequest(program);
    }

    /// Compiling an instruction takes about as long as interpreting it so often.
    static constexpr int requestsBeforeCompiling = 100;

private:
    MachineCode::Function countRequest(const Program& program);

    std::once_flag m_hasKernel;
    Kernel m_kernel;
    std::once_flag m_hasBatchCode;
    std::unique_ptr<const MachineCode> m_batchCode;
    std::atomic<int> m_requests = 0;
    std::unique_ptr<const MachineCode> m_scalarCode;
    std::atomic<MachineCode::Function> m_scalarFunction = nullptr;
};

} // namespace phaselab
