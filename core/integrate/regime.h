#pragma once

#include "core/formula/interval.h"
#include "core/integrate/dynamics.h"
#include "core/integrate/smooth_piece.h"

#include <map>

namespace phaselab {

/// The smooth piece of a system that holds at present: which branch each switch is on, and whether the solution slides
/// along one. A system without switches has only one.
class Regime {
public:
    explicit Regime(const System& system);
    Regime(const Regime&) = delete;
    Regime& operator=(const Regime&) = delete;

    /// Chooses the piece on which the solution goes on from here, and moves a sliding state exactly onto its switch.
    /// `reached` is a switch that it is known to be on. False if it would slide on two.
    [[nodiscard]] bool enter(State& state, double time, std::optional<std::size_t> reached = std::nullopt);
    /// The same for a state that is first moved onto a switch, by the shortest way in `scale`. True if it slides there.
    [[nodiscard]] bool slideOn(std::size_t index, State& state, StateView scale);
    std::optional<std::size_t> slidesOn() const { return m_slidesOn; }
    /// Of the state that was last entered, the branches on either side of each switch that it is on. The regime must be
    /// entered anew afterwards.
    std::vector<Linearisation> adjacentBranches(StateView state);

    void rates(double time, StateView state, double* result);
    void timeDerivative(double time, StateView state, double* result);
    /// `pull` is as in `SmoothPiece`.
    Linearisation linearise(StateView state, double time, double pull = 0);
    /// Bounds on the rates where the state and the time are off by their rounding.
    const Evaluator<Interval>& rateBounds(StateView state, double time);
    /// Takes back what a step has drifted off the switch that it slides on.
    void project(State& state, double time);

    /// Whether a step of this length could pass over a pulse.
    bool mayMissAPulse(const Knot& from, double h);

    /// Where each level must stay, with room for its rounding at this point.
    Box cellsAt(const Knot& knot);
    /// The levels, followed by their gradients.
    const Evaluator<double>& levels(StateView state, double time);
    const Evaluator<Interval>& levelBounds(const Box& box, Range times);

private:
    /// Evaluators for one piece's programs, each made when it is first needed.
    struct Evaluators {
        SmoothPiece piece;
        std::optional<Evaluator<double>> rates = {}, jacobian = {}, timeDerivative = {}, levels = {};
        std::optional<Evaluator<Interval>> rateBounds = {}, levelBounds = {}, phaseBounds = {};
    };
    /// By switch, the modes below and above that are decided. They differ for those that are slid along.
    using Decisions = std::vector<std::optional<Range>>;

    template <class Number, class Values>
    Evaluator<Number>& run(std::optional<Evaluator<Number>>& evaluator, Program (SmoothPiece::*program)() const,
                           const Values& state, Number time);
    void use(std::optional<std::size_t> slidesOn);
    void adopt(const Decisions& decisions, StateView state, double time, std::optional<std::size_t> slidesOn);
    bool decide(std::size_t index, bool isReached, Decisions& decisions, StateView state, double time);
    std::vector<std::pair<std::size_t, Range>> sidesOf(std::size_t index, bool isReached, const Decisions& decisions,
                                                       StateView state, double time);
    double nearestBoundary(std::size_t index, double level) const;
    const std::vector<Switch>& switches() const { return m_system.structure().switches; }

    System m_system;
    std::map<std::optional<std::size_t>, Evaluators> m_pieces;
    Evaluators* m_piece = nullptr;
    std::optional<std::size_t> m_slidesOn;
    /// The pull, the level that is slid along, the modes below it and the modes above it.
    State m_settings;
    Box m_cells;
    Box m_box;
    /// The settings of the adjacent branches.
    std::vector<State> m_adjacent;
};

} // namespace phaselab
