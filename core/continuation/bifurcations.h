#pragma once

#include "core/continuation/branches.h"

namespace phaselab {

struct BranchPoint {
    double value = 0;
    State state;
};

/// A piece of a branch of equilibria.
struct Arc {
    std::vector<BranchPoint> points;
    bool isStable = false;
};

struct Bifurcation {
    enum class Kind : std::uint8_t {
        /// A complex pair crosses over, and a cycle is born or dies.
        Hopf,
        /// Two equilibria meet and vanish.
        Fold,
        /// Two branches cross.
        Crossing,
        /// A scheme's multiplier passes −1.
        Flip,
    };

    Kind kind = Kind::Hopf;
    BranchPoint point;
};

const char* nameOf(Bifurcation::Kind kind);

/// Finds where a branch changes its stability, for the true system or under a scheme.
struct StabilityScan {
    /// As `Dynamics::exponents`, and empty where they are undefined.
    std::function<Spectrum(const Branch::Node&)> exponentsAt;
    /// The branch at a value, from a point near to it.
    std::function<std::optional<Branch::Node>(double value, const Branch::Node& near)> nodeAt;
    bool isDiscrete = false;

    /// Appends the branch's arcs and its bifurcations.
    void split(const Branch& branch, std::vector<Arc>& arcs, std::vector<Bifurcation>& bifurcations) const;
};

} // namespace phaselab
