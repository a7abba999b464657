#pragma once

#include "core/scheme/vector_algebra.h"

#include <functional>

namespace phaselab {

/// What an implicit step solves for. Its recorded program makes one Newton correction of their estimates, and is
/// repeated until they settle. Each variable can be an unknown once in a step, and its estimate begins at its old
/// value.
class Unknowns {
public:
    using Image = std::function<Vector(const Vector&)>;

    explicit Unknowns(Vector estimate) : m_estimate(estimate), m_corrected(std::move(estimate)) {}

    /// The X with X = image(X).
    Vector solve(const Image& image);

    /// The X with X = image(y), where y has the values of X for the `implicit` variables, and else those of `known`. It
    /// takes no iteration if they do not depend on one another's new values.
    Vector solve(const Image& image, const Vector& known, const std::vector<std::size_t>& implicit);

    /// The estimates for the next iteration.
    const Vector& corrected() const { return m_corrected; }
    bool needsIteration() const { return m_needsIteration; }

private:
    Vector m_estimate;
    Vector m_corrected;
    bool m_needsIteration = false;
};

} // namespace phaselab
