#pragma once

#include "ui/canvas/drawing.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Each variable against time, for every scheme from the selected start.
class TimeDrawing : public Drawing {
public:
    using Drawing::Drawing;

    void setPortrait(const Portrait& portrait) { m_portrait = portrait; }
    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) override;

private:
    const Scene* scene() const override { return m_portrait.frame ? &m_portrait.frame->scene : nullptr; }
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    Plane planeOf(std::size_t variable) const;

    Portrait m_portrait;
};

} // namespace phaselab
