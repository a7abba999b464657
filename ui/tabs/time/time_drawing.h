#pragma once

#include "ui/canvas/drawing.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// Each variable against time, for every scheme from the selected start.
class TimeDrawing : public Drawing {
public:
    using Drawing::Drawing;

    void setPicture(const Picture& picture) { m_picture = picture; }
    void paintPane(QPainter& painter, std::size_t pane, const Projection& projection) override;

private:
    const Scene* scene() const override { return m_picture.frame ? &m_picture.frame->scene : nullptr; }
    void describe(Heading& heading) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    Plane planeOf(std::size_t variable) const;

    Picture m_picture;
};

} // namespace phaselab
