#pragma once

#include "core/scheme/rates.h"

#include <functional>

namespace phaselab {

/// What a step may use besides the state. A step runs once, on symbolic values, and the formula that this records
/// serves single orbits, batches and the step's Jacobian alike.
struct Step {
    Formula t;
    Formula h;

    /// (1 − e^(−h q))/q. It is h for a scheme without q, so one step serves a scheme and its nonstandard twin.
    Formula phi;

    /// The latest estimate of the next state. A step that uses it is implicit: it must return one Newton correction of
    /// the estimate, and is repeated from x until the estimate settles.
    Vector estimate;
};

/// When a scheme is sure to give every hyperbolic equilibrium its true stability.
enum class KeepsStability : std::uint8_t { ForSmallSteps, AboveThreshold, Always };

struct Scheme {
    std::string id;
    std::string name;
    std::string formula;
    std::string source;

    /// 0 for a typed scheme, which promises nothing. With q = 0: any q > 0 makes a scheme first order, as φ = h − q
    /// h²/2 + ….
    int order = 0;
    bool positive = false;
    KeepsStability keepsStability = KeepsStability::ForSmallSteps;

    /// Whether its form rules out fixed points that are no equilibria.
    bool hasNoSpuriousPoints = false;
    /// Empty for the true solution.
    std::function<Vector(const Rates& f, const Vector& x, const Step& step)> next;

    bool isTrueSolution() const { return !next; }
    bool takesQ() const { return keepsStability == KeepsStability::AboveThreshold; }
};

/// The scheme's order and promises in a few words.
std::string guaranteesOf(const Scheme& scheme);

} // namespace phaselab
