#pragma once

#include "core/numeric/matrix.h"

namespace phaselab {

/// The logarithms of a cycle's multipliers without the one along the flow, by falling real part. Nothing if the
/// transfers do not carry the flow's direction along, as they must.
///
/// `transfers` are the Jacobians from each mesh point to the next, `flow` the rates at those points, and `divergence`
/// the integral of the trace, which alone decides in the plane. The multipliers may differ by any number of digits.
std::optional<Spectrum> floquetExponents(const std::vector<Matrix>& transfers, const std::vector<State>& flow,
                                         double divergence);

} // namespace phaselab
