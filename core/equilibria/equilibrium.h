#pragma once

#include "core/equilibria/equilibrium_solver.h"

#include <string>

namespace phaselab {

enum class Kind : std::uint8_t {
    StableNode,
    StableSpiral,
    UnstableNode,
    UnstableSpiral,
    Saddle,
    SaddleFocus,
    /// Only in a linear system: elsewhere eigenvalues ±iω do not prove one.
    Centre,
    NonHyperbolic,
    /// The rates or their Jacobian are undefined at the point itself, or differ on the two sides of a switch.
    Singular,
};

/// The public name, as in `analyze --json`.
const char* nameOf(Kind kind);

/// What the nonlinear terms make of an equilibrium that is not hyperbolic.
enum class Nature : std::uint8_t { Centre, Attracting, Repelling, HalfStable, Saddle };

/// The public name, as in `analyze --json`.
const char* nameOf(Nature nature);

struct Equilibrium {
    State point;
    Matrix jacobian;
    /// Empty at a singular point. A real part that counts as zero is exactly 0.
    Spectrum eigenvalues;
    Kind kind = Kind::Singular;
    bool isOnASwitch = false;
    /// Nothing until `findNature` has been asked, and where it does not decide.
    std::optional<Nature> nature = std::nullopt;
    /// A sentence that says what shows the nature.
    std::string reason = {};

    bool isHyperbolic() const { return kind < Kind::Centre; }

    /// Nothing where the linearisation does not decide.
    std::optional<bool> isStable() const;

    /// How many eigenvalues lie right of the imaginary axis.
    std::size_t unstableDimension() const;

    bool hasZeroEigenvalue() const;
};

/// The most that is known of it, in a word or three: "stable star", "centre", "attracting, non-hyperbolic".
std::string titleOf(const Equilibrium& equilibrium);

/// Describes a point that `solver` has found.
Equilibrium classify(const System& system, EquilibriumSolver& solver, const State& point);

} // namespace phaselab
