#pragma once

#include "ui/canvas/legend.h"
#include "ui/canvas/viewport.h"

#include <QMarginsF>

namespace phaselab {

struct Axis {
    /// For a logarithmic axis, the exponents of ten.
    Range range{0, 1};
    QString title = {};
    bool isLogarithmic = false;
    bool hasNumbers = true;
    /// Whether the pane's viewport is given values, and takes their logarithms itself.
    bool takesLogarithms = false;

    static Axis of(Range values, AxisScale scale, const QString& title = {}, bool hasNumbers = true)
    {
        const Range exponents{std::log10(values.low), std::log10(values.high)};
        return {scale.isLogarithmic ? exponents : values, title, scale.isLogarithmic, hasNumbers, scale.isLogarithmic};
    }
};

inline Viewport viewportOf(const QRectF& area, const Axis& across, const Axis& up)
{
    return {area, across.range, up.range, {across.takesLogarithms, up.takesLogarithms}};
}

/// One rectangle of a drawing, usually with axes.
struct Pane {
    /// With its margins.
    QRectF box;
    /// Room for the title and the axes' text. The left one grows if the numbers need it.
    QMarginsF margins;
    Axis across = {};
    Axis up = {};
    QString title = {};
    /// Stands before the title.
    std::optional<SchemeStyle> sample = std::nullopt;
    bool hasAxes = true;
    /// It then shrinks until a unit is as long on both axes.
    bool hasEqualScales = false;
};

/// What a chart shows: a legend above one or more panes. The same drawing serves the window and every kind of file. Its
/// content never changes: new results make a new drawing.
class Drawing {
public:
    /// A figure stands alone, so it has a caption.
    enum class Purpose : std::uint8_t { Window, Figure };

    Drawing(Purpose purpose, std::shared_ptr<const Frame> frame) : m_purpose(purpose), m_frame(std::move(frame)) {}
    virtual ~Drawing() = default;

    /// Comes before painting.
    const std::vector<Pane>& layOut(QSizeF size, double unit);
    /// On any thread, and clipped to the pane's inside.
    virtual void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const = 0;
    /// The legend and the panes' titles.
    void paintTitles(QPainter& painter, const std::vector<Viewport>& viewports) const;

protected:
    const Frame& frame() const { return *m_frame; }
    const Scene& scene() const { return m_frame->scene; }
    virtual void describe(Legend& legend) const = 0;
    /// `room` is what the legend leaves.
    virtual std::vector<Pane> arrange(const QRectF& room) = 0;

    double unit() const { return m_unit; }
    bool isFigure() const { return m_purpose == Purpose::Figure; }
    /// Margins that leave room for numbers and titles on both axes.
    QMarginsF usualMargins() const { return QMarginsF(56, 4, 14, 40) * m_unit; }
    /// Says in a pane why it is empty.
    void paintRemark(QPainter& painter, const QRectF& area, const QString& text) const;

private:
    Purpose m_purpose;
    std::shared_ptr<const Frame> m_frame;
    double m_unit = 1;
    std::optional<Legend> m_legend;
    QRectF m_legendBox;
    std::vector<Pane> m_panes;
};

/// `count` cells in rows, as near to square as the room allows. Returns the number of columns too.
std::pair<std::vector<QRectF>, std::size_t> gridIn(const QRectF& room, std::size_t count);

} // namespace phaselab
