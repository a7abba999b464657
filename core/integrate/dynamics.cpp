#include "core/integrate/dynamics.h"

namespace phaselab {

Matrix disturbanceMatrix(const Linearisation& displacement, const std::vector<std::size_t>& variables)
{
    const auto part = [&](const Matrix& whole) { return variables.empty() ? whole : whole.restrictedTo(variables); };
    if (displacement.lagged.size() == 0)
        return part(displacement.jacobian);
    const Matrix both = part(displacement.jacobian);
    const Matrix lagged = part(displacement.lagged);
    const std::size_t n = both.size();
    Matrix pairs(2 * n);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            pairs(i, j) = both(i, j) - lagged(i, j);
            pairs(i, n + j) = lagged(i, j);
        }
        pairs(n + i, i) = 1;
        pairs(n + i, n + i) = -1;
    }
    return pairs;
}

} // namespace phaselab
