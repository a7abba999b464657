#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

/// How a scheme treats the test equation w′ = λ w, from its own recorded step. A program of the real and imaginary
/// parts of z = hλ, or φλ for a scheme with a q, which gives the largest |μ|². Nothing if the scheme's multipliers on a
/// linear system are no function of z alone.
///
/// `schemeFor` gives the scheme for a model that is `system`'s but for its rates.
std::optional<Program> amplificationOf(const System& system, const std::function<Scheme(const Model&)>& schemeFor);

} // namespace phaselab
