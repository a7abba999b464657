#pragma once

#include "core/equilibria/equilibrium.h"

namespace phaselab {

/// The first term of the flow on an equilibrium's centre manifold: s′ = c sᵏ along a line, or r′ = c rᵏ in a plane of
/// rotation, where c is a Lyapunov coefficient.
struct LeadingTerm {
    std::size_t order = 0;
    double coefficient = 0;
};

/// For the eigenvalue i · `frequency`, and of length about 1 in the scale.
std::optional<std::vector<Complex>> eigenvectorOf(const Matrix& jacobian, double frequency, StateView scale);

/// The first one, at a point with eigenvalues ±i · `frequency`, for a radius in the scale. NaN where it is undefined.
double lyapunovCoefficient(const System& system, const State& point, double frequency, StateView scale);

/// For one zero eigenvalue, or one pair on the imaginary axis. Nothing if every term up to the ninth order is 0 within
/// its error.
std::optional<LeadingTerm> leadingTermAt(const System& system, EquilibriumSolver& solver,
                                         const Equilibrium& equilibrium);

} // namespace phaselab
