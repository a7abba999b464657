#include "core/scheme/unknowns.h"

#include "core/formula/derivative.h"

#include <algorithm>
#include <numeric>

namespace phaselab {

Vector Unknowns::solve(const Image& image)
{
    std::vector<std::size_t> all(m_estimate.size());
    std::iota(all.begin(), all.end(), 0);
    return solve(image, m_estimate, all);
}

Vector Unknowns::solve(const Image& image, const Vector& known, const std::vector<std::size_t>& implicit)
{
    const auto picked = [&](const Vector& whole) {
        Vector part;
        for (const std::size_t i : implicit)
            part.push_back(whole[i]);
        return part;
    };
    const auto placed = [&](const Vector& part, Vector whole) {
        for (std::size_t k = 0; k < implicit.size(); ++k)
            whole[implicit[k]] = part[k];
        return whole;
    };
    if (implicit.empty())
        return image(known);
    const Vector y = picked(m_estimate);
    Vector solution = picked(image(placed(y, known)));
    if (const Formulas parts = partsOf(solution); std::ranges::find_first_of(parts, y) != parts.end()) {
        const Formulas slopes = jacobianOf(solution, y);
        Rows jacobian;
        for (auto row = slopes.begin(); row != slopes.end(); row += std::ssize(y))
            jacobian.emplace_back(row, row + std::ssize(y));
        solution = y - phaselab::solve(identityMinus(y[0].graph().constant(1), jacobian), y - solution);
        m_corrected = placed(solution, m_corrected);
        m_needsIteration = true;
    }
    return implicit.size() == known.size() ? solution : placed(solution, image(placed(solution, known)));
}

} // namespace phaselab
