#pragma once

#include "core/results/parameter_plane.h"
#include "ui/canvas/labels.h"
#include "ui/tabs/diagram_drawing.h"
#include "ui/tabs/figure.h"

namespace phaselab {

QPointF pixelOf(const ParameterPlane& plane, const ValuePair& values, const Viewport& viewport);

/// A parameter plane: its curves and special points over coloured regions, with a dot at the present values.
class PlaneDrawing : public DiagramDrawing {
public:
    explicit PlaneDrawing(const TabContent& content);

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;
    QColor colourOfRegion(const Region& region) const;
    void paintRegions(QPainter& painter, std::size_t pane, const Viewport& viewport) const;
    Segments linesOf(const BifurcationCurve& curve, const Viewport& viewport) const;

    std::shared_ptr<const ParameterPlane> m_plane;
    ValuePair m_present{};
    /// In a fixed order, so that colours do not depend on which was found first.
    std::vector<Region> m_regions;
};

} // namespace phaselab
