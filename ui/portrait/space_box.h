#pragma once

#include "ui/canvas/polyline_clipper.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/projection.h"

#include <QPolygonF>
#include <QString>

class QPainter;

namespace phaselab {

/// The far walls of a 3-D view's box, with their grid, and the numbers and titles along its outer edges.
class SpaceBox {
public:
    SpaceBox(const Space& space, const Scene& scene, const Viewport& viewport, double unit);

    /// The height of the wall that shadows fall on.
    double floor() const { return m_far[2]; }
    bool isOnFloor(const QLineF& line) const;
    /// Where its text stands.
    std::vector<QRectF> textBoxes() const;
    void draw(QPainter& painter) const;

private:
    using Corner = std::array<double, 3>;

    struct Text {
        QString text;
        QRectF box;
        bool isTitle = false;
        bool isUpright = false;
    };

    Range rangeOf(std::size_t axis) const { return m_space.box[m_space.axes[axis]]; }
    double nearEnd(std::size_t axis) const;
    QPointF pixelOf(const Corner& corner) const;
    QLineF edge(Corner through, std::size_t axis) const;
    void addWall(std::size_t normal);
    void addScale(std::size_t axis, const QString& title);
    void addUprightTitle(const QString& title, const QLineF& axis);
    void addText(const QString& text, QPointF anchor, QPointF outwards, bool isTitle);

    const Space& m_space;
    Projection m_projection;
    const Viewport& m_viewport;
    double m_unit;
    /// The corner that lies furthest from the eye.
    Corner m_far{};
    std::vector<QPolygonF> m_walls;
    Segments m_grid;
    Segments m_axes;
    std::vector<Text> m_texts;
};

} // namespace phaselab
