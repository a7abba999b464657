#pragma once

#include "core/continuation/diagram.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

/// The values of a family's two axes.
using ValuePair = std::array<double, 2>;

/// Where a bifurcation of equilibria lies, as two values change.
struct BifurcationCurve {
    Bifurcation::Kind kind = Bifurcation::Kind::Fold;
    std::vector<ValuePair> points;
    /// Why it was given up at its first and at its last point, or empty.
    std::array<std::string, 2> stopped;
};

struct SpecialPoint {
    enum class Kind : std::uint8_t { Cusp, BogdanovTakens, Bautin };

    Kind kind = Kind::Cusp;
    ValuePair values{};
    State state;
};

/// The public name, as in `sweep --json`.
const char* nameOf(SpecialPoint::Kind kind);
const char* titleOf(SpecialPoint::Kind kind);

struct BifurcationSet {
    std::vector<BifurcationCurve> curves;
    std::vector<SpecialPoint> specialPoints;

    /// Keeps one of a special point that both have.
    void append(const BifurcationSet& other, const Family& family);
};

/// The eigenvalues or a scheme's multipliers at any point, be it an equilibrium or not. Empty where they are undefined.
using SpectrumAt = std::function<Spectrum(StateView point)>;

/// The curves of one kind through these points of a family with two axes. For folds and Hopf points, `multipliersAt` is
/// not needed.
BifurcationSet followCurves(const Family& family, Bifurcation::Kind kind, const std::vector<State>& seeds,
                            const SpectrumAt& multipliersAt, const Cancellation& cancellation);

} // namespace phaselab
