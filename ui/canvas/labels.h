#pragma once

#include "ui/canvas/pixel_grid.h"
#include "ui/canvas/polyline_clipper.h"

#include <QColor>
#include <QFont>

#include <map>

namespace phaselab {

struct Label {
    struct Line {
        QString text;
        QColor colour;
    };

    /// The same from frame to frame.
    QString key;
    std::vector<Line> lines;
    /// The points that it may stand beside: one for a mark, many for a curve.
    std::vector<QPointF> anchors;
    /// The radius of the mark at an anchor.
    double clearance = 0;
    /// Takes the place of its one line where that would cut a curve or stand far off.
    QString brief = {};
};

/// Which of its possible places each label had, so that labels do not hop about while a slider moves.
using LabelMemory = std::map<QString, std::size_t>;

/// Puts labels where they cover least, and never on each other. One that cannot stand beside its mark gets a leader.
class LabelLayout {
public:
    LabelLayout(const QRectF& area, double unit, LabelMemory& memory);

    void avoid(const Segments& lines);
    void avoidMark(QPointF centre, double radius);
    void block(const QRectF& box);

    /// A label for which there is no room at all is left out.
    void place(const Label& label);

    /// Beside a curve, which supplies the anchors. One too short to name is left out.
    void placeAlong(const Segments& curve, Label label);
    std::vector<QRectF> boxes() const;
    void draw(QPainter& painter) const;

private:
    struct Placed {
        Label label;
        QRectF box;
        std::optional<QLineF> leader;
        double cost = 0;
    };

    QSizeF sizeOf(const Label& label) const;
    Placed candidate(const Label& label, QSizeF size, QPointF anchor, int direction, double distance);

    QRectF m_area;
    double m_unit;
    QFont m_font;
    LabelMemory& m_memory;
    PixelGrid m_ink;
    std::vector<Placed> m_placed;
};

} // namespace phaselab
