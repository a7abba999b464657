#pragma once

#include "core/results/accuracy_chart.h"
#include "ui/canvas/drawing.h"

namespace phaselab {

/// Error against step size on logarithmic axes, with each scheme's measured order.
class AccuracyDrawing : public Drawing {
public:
    using Drawing::Drawing;

    /// `frame` is the one that was measured. Without a chart, the drawing says that there is no start.
    void show(const std::shared_ptr<const Frame>& frame, std::optional<AccuracyChart> chart);
    /// The step size that is marked.
    void setStepSize(double h) { m_stepSize = h; }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) override;

private:
    const Scene* scene() const override { return m_frame ? &m_frame->scene : nullptr; }
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    SchemeStyle styleOfLine(const AccuracyChart::Line& line) const;
    bool marksNegatives() const;
    void paintLine(QPainter& painter, const AccuracyChart::Line& line, const Viewport& viewport) const;

    std::shared_ptr<const Frame> m_frame;
    AccuracyChart m_chart;
    double m_stepSize = 1;
};

} // namespace phaselab
