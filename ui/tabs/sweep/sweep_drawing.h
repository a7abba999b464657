#pragma once

#include "core/results/sweep.h"
#include "ui/canvas/labels.h"
#include "ui/tabs/figure.h"

namespace phaselab {

/// A sweep, with a pane for the true system and one for each scheme: equilibria solid where stable and dashed where
/// not, over a band for what the run from the start covers in the end.
class SweepDrawing : public Drawing {
public:
    /// The variable that is plotted, and the value that is marked, are those of the request.
    explicit SweepDrawing(const TabContent& content);

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    double positionOf(double value) const;
    QPointF pixelOf(const BranchPoint& point, const Viewport& viewport) const;
    Range plottedRange() const;
    void paintLongRuns(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour, const Viewport& viewport,
                       LabelLayout& labels) const;
    void paintBifurcations(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour,
                           const Viewport& viewport, LabelLayout& labels) const;

    std::shared_ptr<const Sweep> m_sweep;
    std::size_t m_variable;
    double m_marked;
};

} // namespace phaselab
