#pragma once

#include "core/equilibria/equilibrium_solver.h"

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
    /// The rates or their Jacobian are undefined at the point itself.
    Singular,
};

/// The public name, as in `analyze --json`.
const char* nameOf(Kind kind);

struct Equilibrium {
    State point;
    Matrix jacobian;
    /// Empty at a singular point. A real part that counts as zero is exactly 0.
    Spectrum eigenvalues;
    Kind kind = Kind::Singular;

    bool isHyperbolic() const { return kind < Kind::Centre; }

    /// Nothing where the linearisation does not decide.
    std::optional<bool> isStable() const;

    /// How many eigenvalues lie right of the imaginary axis.
    std::size_t unstableDimension() const;

    bool hasZeroEigenvalue() const;
};

/// Describes a point that `solver` has found.
Equilibrium classify(const System& system, EquilibriumSolver& solver, const State& point);

} // namespace phaselab
