#include "core/results/computation.h"

#include <algorithm>

namespace phaselab {

AnyResult Evaluation::operator()(const AnyComputation& computation, const Report<AnyResult>& report)
{
    const auto lookUp = [&](const KnownResults& known) {
        const auto found = std::ranges::find(known, computation, &KnownResults::value_type::first);
        return found == known.end() ? AnyResult() : found->second;
    };
    if (AnyResult result = lookUp(m_results); result.value || !computation.call)
        return result;
    return m_results.emplace_back(computation, computation.call->run(*this, lookUp(m_earlier), report)).second;
}

} // namespace phaselab
