#pragma once

#include "core/model/system.h"
#include "core/numeric/box.h"

namespace phaselab {

/// A value that a diagram varies. Its *position* runs from 0 to 1 over the range, evenly as it is drawn.
struct SweptAxis {
    /// Of the range: what locating leaves where two branches cross.
    static constexpr double crossingError = 1e-8;

    /// Nothing for the step size.
    std::optional<std::size_t> parameter;
    Range range;

    bool isLogarithmic() const { return !parameter && range.high > 50 * range.low; }
    double valueAt(double position) const;
    double positionOf(double value) const;
    /// The value at a position that was located, and 0 if that is within its error.
    double locatedValueAt(double position, double error = crossingError) const;
    bool operator==(const SweptAxis&) const = default;
};

/// A model with one or two values left open. A *point* of it is a state, followed by a position on each axis.
struct Family {
    std::shared_ptr<const Model> model;
    /// Those that are open are not used.
    State parameters;
    std::vector<SweptAxis> axes;
    Box window;

    std::size_t size() const { return window.size(); }
    State stateOf(StateView point) const { return toState(point.first(size())); }
    /// These two read only the positions, at the end of `point`.
    State parametersAt(StateView point) const;
    System systemAt(StateView point) const { return {model, parametersAt(point)}; }
    /// The window, followed by the range of each position.
    Box box() const;
    /// The rates at a point, followed by their Jacobian in all of its coordinates.
    Program openRates() const;
    /// The same as a function for one thread. The Jacobian is made square with rows of zeros.
    Lineariser equations() const;
    bool operator==(const Family&) const = default;
};

inline State pointOf(State state, double position)
{
    state.push_back(position);
    return state;
}

/// Positions spread over an axis, from the middle outwards. They miss round numbers, where bifurcations tend to lie.
std::vector<double> samplePositions(std::size_t count);

/// The part of a linearisation's Jacobian that belongs to the first `size` coordinates.
Matrix leadingBlock(const Matrix& jacobian, std::size_t size);

} // namespace phaselab
