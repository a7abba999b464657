#pragma once

#include "core/results/frame.h"

namespace phaselab {

/// A named quantity against time, as orbits of one variable.
struct QuantityCurves {
    std::string name;
    /// It then has one curve, which belongs to no scheme.
    bool isOfTimeAlone = false;
    std::vector<DrawnOrbit> curves;
    /// What the true curve covers, and those of the schemes that stay bounded.
    Range range;
};

/// For each quantity that the Time tab plots, along the frame's runs from one start. Beside a scheme, a conserved one
/// is always among them, as its drift from the first value.
std::vector<QuantityCurves> quantityCurvesOf(const Frame& frame, std::size_t start);

} // namespace phaselab
