#pragma once

#include "core/equilibria/equilibria.h"

namespace phaselab {

/// One equilibrium, followed as a parameter changes.
struct Branch {
    struct Node {
        double value = 0;
        Equilibrium equilibrium;
    };

    /// By rising value.
    std::vector<Node> nodes;
    /// Whether the first and the last node are where it meets another branch, and both cease to exist.
    std::array<bool, 2> endsInAFold{};
};

/// A model with one parameter left open.
struct SystemFamily {
    std::shared_ptr<const Model> model;
    State parameters;
    std::size_t open = 0;

    System operator()(double value) const
    {
        State values = parameters;
        values[open] = value;
        return {model, values};
    }
};

/// The equilibrium that Newton's method reaches from `seed` at this value.
std::optional<Branch::Node> nodeNear(const SystemFamily& family, double value, const State& seed, StateView scale);

/// The branches that lie in the window at one of 17 values, each followed to its ends. All have a node at each of
/// `values` that they reach, and more where they bend.
std::vector<Branch> traceBranches(const SystemFamily& family, const std::vector<double>& values, const Box& window,
                                  const Cancellation& cancellation = {});

} // namespace phaselab
