#pragma once

#include "core/results/sweep.h"
#include "ui/canvas/drawing.h"

namespace phaselab {

/// What a sweep's branches look like on its axes, and what lies under the pointer.
class SweepPlot {
public:
    struct Pick {
        /// At a bifurcation, or the nearest that was computed.
        const BranchPoint* point = nullptr;
        /// Null for a bifurcation.
        const Branch* branch = nullptr;
        /// A few lines on it.
        std::string description;
    };

    /// The sweep must outlive it. What is plotted is the scene's choice.
    SweepPlot(const Sweep& sweep, const Scene& scene);

    bool plotsPeriod() const { return m_choice.plotsPeriod; }
    std::size_t variable() const { return m_choice.variable; }
    const Axis& upright() const { return m_upright; }
    /// A cycle has two sides, for its least and its greatest value. Nothing where the point is not drawn.
    std::optional<QPointF> pixelOf(const BranchPoint& point, bool isUpperSide, const Viewport& viewport) const;
    /// None, one or two. The one to name comes first.
    std::vector<QPointF> pixelsOf(const Bifurcation& bifurcation, const Viewport& viewport) const;
    /// Within `radius` pixels. A mark comes before a branch.
    std::optional<Pick> pick(std::size_t pane, const Viewport& viewport, QPointF pixel, double radius) const;

private:
    Axis periodAxis() const;
    std::string stopsNear(const Branch& branch, const Viewport& viewport, QPointF pixel, double radius) const;
    Range stateRange(const Scene& scene) const;
    std::string describe(const std::string& title, const BranchPoint& point, bool isOfAStep, bool isAtRest) const;

    const Sweep& m_sweep;
    SweepChoice m_choice;
    /// The variable's, if it is an angle.
    double m_turn = 0;
    Axis m_upright;
};

} // namespace phaselab
