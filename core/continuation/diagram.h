#pragma once

#include "core/continuation/family.h"
#include "core/integrate/orbit.h"

namespace phaselab {

/// An equilibrium, a scheme's fixed point or a cycle, at one value of what is swept.
struct BranchPoint {
    double value = 0;
    /// For a cycle, one of its states.
    State state;
    /// The eigenvalues, or the logarithms of the multipliers, by falling real part. Empty where they are unknown.
    Spectrum exponents = {};
    /// Nothing where they do not decide.
    std::optional<bool> isStable = std::nullopt;
    /// Of a cycle, or of those that are born at a Hopf point.
    double period = 0;
    /// What a cycle covers. Empty for any other point.
    Box extent = {};
    std::shared_ptr<const Orbit> orbit = nullptr;
};

struct Branch {
    enum class Of : std::uint8_t { Equilibria, Spurious, Cycles };

    Of of = Of::Equilibria;
    /// In order along it. Where the stability changes, a point comes twice.
    std::vector<BranchPoint> points = {};
    /// Why it was given up at its first and at its last point, or empty.
    std::array<std::string, 2> stopped = {};
    /// Whether it goes on, far from the window.
    bool leaves = false;
};

inline const char* pluralOf(Branch::Of of)
{
    return std::array{"equilibria", "false equilibria", "cycles"}.at(static_cast<std::size_t>(of));
}

struct Bifurcation {
    /// The most telling come first.
    enum class Kind : std::uint8_t {
        Hopf,
        NeimarkSacker,
        Flip,
        Crossing,
        Homoclinic,
        Heteroclinic,
        Snic,
        Fold,
        FoldOfCycles,
        PeriodDoubling,
        Torus,
        CrossingOfCycles,
        /// The stability changes by a jump: at a kink of the rates, at a pole, or with an automatic q.
        Discontinuity,
    };

    Kind kind = Kind::Hopf;
    BranchPoint point;
    /// For a Hopf point that is not degenerate.
    std::optional<bool> isSupercritical = std::nullopt;

    /// Its point is then the equilibrium, with the extent and the period of the last cycle that was followed.
    bool hasInfinitePeriod() const { return kind >= Kind::Homoclinic && kind <= Kind::Snic; }
};

/// The public name, as in `sweep --json`.
const char* nameOf(Bifurcation::Kind kind);
/// As it is shown: "subcritical Hopf".
std::string titleOf(const Bifurcation& bifurcation);
std::string titleOf(Bifurcation::Kind kind);

/// The branches of the true system, or of one scheme.
struct Diagram {
    std::vector<Branch> branches;
    std::vector<Bifurcation> bifurcations;
    /// Sentences on what it leaves out.
    std::vector<std::string> remarks;

    void remark(const std::string& text);
    void append(const Diagram& other);
    /// Sorts the bifurcations by value, and keeps one of each, since all the branches that meet at one report it.
    void tidy(const Family& family);
};

/// How many of these exponents grow.
std::size_t unstableDimension(const Spectrum& exponents);

} // namespace phaselab
