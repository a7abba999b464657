#include "core/fate/basin_label.h"

#include "core/numeric/tolerance.h"

#include <algorithm>

namespace phaselab {

float limitKeyOf(StateView limit, StateView scale)
{
    double key = 0;
    for (std::size_t i = 0; i < limit.size(); ++i)
        key += limit[i] / scale[i] * std::sqrt(static_cast<double>(i) + 1.5);
    return static_cast<float>(std::clamp(key, -1e30, 1e30));
}

std::optional<bool> outcomesAgree(const BasinLabel& a, const BasinLabel& b)
{
    if (a.fate == Fate::Undecided || b.fate == Fate::Undecided)
        return std::nullopt;
    return a.fate == b.fate &&
           std::abs(a.limitKey - b.limitKey) <= 2 * tolerance::samePoint * (1 + std::abs(a.limitKey));
}

} // namespace phaselab
