#pragma once

#include "core/results/sweep.h"
#include "ui/canvas/drawing.h"
#include "ui/canvas/labels.h"

namespace phaselab {

/// A sweep, with a pane for the true system and one for each scheme: equilibria solid where stable and dashed where
/// not, over a band for what the run from the start covers in the end.
class SweepDrawing : public Drawing {
public:
    using Drawing::Drawing;

    /// `frame` is the one that was swept.
    void show(const std::shared_ptr<const Frame>& frame, std::shared_ptr<const Sweep> sweep);
    /// The variable that is plotted, and the value that is marked, are those of `scene`.
    void follow(const Scene& scene);
    /// The swept value at a position along the panes' axis.
    double valueAt(double position) const;

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) override;

private:
    const Scene* scene() const override { return m_frame ? &m_frame->scene : nullptr; }
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    double positionOf(double value) const;
    QPointF pixelOf(const Sweep::Point& point, const Viewport& viewport) const;
    Range plottedRange() const;
    void paintLongRuns(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour, const Viewport& viewport,
                       LabelLayout& labels) const;
    void paintBifurcations(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour,
                           const Viewport& viewport, LabelLayout& labels) const;

    std::shared_ptr<const Frame> m_frame;
    std::shared_ptr<const Sweep> m_sweep;
    std::size_t m_variable = 0;
    std::optional<double> m_marked;
};

} // namespace phaselab
