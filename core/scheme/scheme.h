#pragma once

#include "core/scheme/rates.h"
#include "core/scheme/unknowns.h"

#include <functional>

namespace phaselab {

/// What a step may use besides the state. A step runs once, on symbolic values, and the formula that this records
/// serves single orbits, batches and the step's Jacobian alike.
struct Step {
    Formula t;
    Formula h;

    /// (1 − e^(−h q))/q. It is h for a scheme without q, so one step serves a scheme and its nonstandard twin.
    Formula phi;

    /// The state before the present one, for a scheme that has a `firstStep`.
    Vector previous;

    Unknowns& implicit;
};

/// When a scheme is sure to give every hyperbolic equilibrium its true stability.
enum class KeepsStability : std::uint8_t { Never, ForSmallSteps, AboveThreshold, Always };

enum class SchemeFamily : std::uint8_t {
    None,
    Explicit,
    Implicit,
    TwoStep,
    Symplectic,
    Nonstandard,
    Positive,
    ModifiedPatankar,
};

inline constexpr double usualTolerance = 1e-3; // Of each value, in a step of an adaptive scheme: as in ode45 and SciPy.

struct Scheme {
    using Function = std::function<Vector(const Rates& f, const Vector& x, const Step& step)>;

    std::string id;
    std::string name;
    SchemeFamily family = SchemeFamily::None;
    /// What it is good for, in a few words.
    std::string purpose = {};
    std::string formula;
    std::string source;

    /// 0 for a typed scheme, which promises nothing. With q = 0: any q > 0 makes a scheme first order, as φ = h − q
    /// h²/2 + ….
    int order = 0;
    bool positive = false;
    /// Whether it keeps the sum of the variables wherever the equations do.
    bool keepsSums = false;
    /// Whether it keeps area where the flow is Hamiltonian.
    bool isSymplectic = false;
    KeepsStability keepsStability = KeepsStability::ForSmallSteps;

    /// Whether its form rules out fixed points that are no equilibria.
    bool hasNoSpuriousPoints = false;

    /// The evaluations of f and of its Jacobian that a step needs besides those of Newton's method, if it keeps what
    /// the step before has worked out.
    int evaluations = 1;
    int jacobians = 0;

    /// Empty for the true solution.
    Function next;
    /// For a two-step scheme, the id of the scheme that starts it.
    std::string firstStep = {};
    /// For an adaptive scheme, an estimate of the error of `next`.
    Function error = {};

    bool isTrueSolution() const { return !next; }
    bool isAdaptive() const { return error != nullptr; }
    bool takesQ() const { return keepsStability == KeepsStability::AboveThreshold; }
};

/// "Two-step"
const char* titleOf(SchemeFamily family);

/// The scheme's order and promises in a few words.
std::string guaranteesOf(const Scheme& scheme);

/// Why the scheme does not apply to this system, or empty.
std::string obstacleTo(const Scheme& scheme, const System& system);

/// For a modified Patankar scheme that applies, one line for each flow that it has found: "S → I: 2·S·I".
std::vector<std::string> flowsOf(const Scheme& scheme, const System& system);

} // namespace phaselab
