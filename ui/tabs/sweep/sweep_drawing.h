#pragma once

#include "ui/canvas/labels.h"
#include "ui/tabs/diagram_drawing.h"
#include "ui/tabs/figure.h"
#include "ui/tabs/sweep/sweep_plot.h"

namespace phaselab {

/// A sweep's diagrams: branches solid where stable and dashed where not, over dots for the long run from the start.
class SweepDrawing : public DiagramDrawing {
public:
    /// What is plotted, and the value that is marked, are those of the request.
    explicit SweepDrawing(const TabContent& content);

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;
    double acrossAt(double value, const Viewport& viewport) const;
    void paintLostRuns(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport,
                       LabelLayout& labels) const;
    void paintLongRuns(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport) const;
    /// Without labels it is the faint copy behind a scheme's diagram.
    void paintBranch(QPainter& painter, const Branch& branch, const QColor& colour, const Viewport& viewport,
                     LabelLayout* labels) const;
    void paintBifurcations(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport,
                           LabelLayout& labels) const;

    std::shared_ptr<const Sweep> m_sweep;
    SweepPlot m_plot;
    double m_marked;
};

} // namespace phaselab
