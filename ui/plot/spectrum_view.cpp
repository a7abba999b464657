#include "ui/plot/spectrum_view.h"

#include "ui/plot/chart.h"

namespace phaselab {

class SpectrumView::PlaneChart : public Chart {
public:
    PlaneChart(Region region, QWidget* parent) : Chart(parent), m_region(region)
    {
        axisRect()->setAutoMargins(QCP::msNone);
    }

    QString title;
    std::vector<Series> series;

private:
    struct Square {
        double centre;
        double half;
    };

    bool holdsAll(Square square) const
    {
        for (const Series& each : series) {
            for (const Complex value : each.values) {
                if (std::max(std::abs(value.real() - square.centre), std::abs(value.imag())) > 0.92 * square.half)
                    return false;
            }
        }
        return true;
    }

    /// The view changes in a few steps only, so that a slider is seen to move the numbers and not the axes.
    Square chooseSquare() const
    {
        if (m_region == Region::UnitDisc) {
            for (const Square square : {Square{0.8, 0.6}, Square{0, 1.35}, Square{0, 2.7}}) {
                if (holdsAll(square))
                    return square;
            }
            return {0, 5.4};
        }
        const double radius = series.empty() ? 0 : spectralRadius(series.front().values);
        if (radius < 1e-200 || radius > 1e200)
            return {0, 1.2};
        const double decade = std::pow(10, std::floor(std::log10(radius)));
        for (const double factor : {1.2, 2.4, 6.0}) {
            if (holdsAll({0, factor * decade}))
                return {0, factor * decade};
        }
        return {0, 12 * decade};
    }

    void arrange(QSize size) override
    {
        setUnit(fontInfo().pixelSize() / 12.0, size);
        const QMargins margins = QMargins(40, 22, 8, 22) * unit();
        axisRect()->setMargins(margins);
        const QSizeF inner = size.shrunkBy(margins).expandedTo({1, 1});
        const auto [centre, half] = chooseSquare();
        const double perPixel = half / std::min(inner.width(), inner.height());
        xAxis->setRange(centre - perPixel * inner.width(), centre + perPixel * inner.width());
        yAxis->setRange(-perPixel * inner.height(), perPixel * inner.height());
    }

    void paintRegion(QPainter& painter, const Projection& view) const
    {
        const QRectF& area = view.area();
        const QPointF origin = view.toPixel({0, 0});
        const QPen border(colours::good, 1.2 * unit());
        if (m_region == Region::UnitDisc) {
            painter.setPen(border);
            painter.setBrush(colours::stableRegion);
            painter.drawEllipse(QRectF(view.toPixel({-1, 1}), view.toPixel({1, -1})));
        } else {
            painter.fillRect(QRectF(area.topLeft(), QPointF(origin.x(), area.bottom())).toRect(),
                             colours::stableRegion);
        }
        painter.setPen(QPen(colours::field, 1));
        painter.drawLine(QLineF(area.left(), origin.y(), area.right(), origin.y()));
        painter.setPen(m_region == Region::UnitDisc ? painter.pen() : border);
        painter.drawLine(QLineF(origin.x(), area.top(), origin.x(), area.bottom()));
    }

    /// Inside the region, where neither its border nor an axis runs through it.
    void paintRegionName(QPainter& painter, const Projection& view) const
    {
        painter.setFont(chartFont(0.95 * unit()));
        painter.setPen(colours::good);
        const QString text = m_region == Region::UnitDisc ? "stable:\n|μ| < 1" : "stable:\nRe λ < 0";
        const double gap = 4 * unit();
        QRectF box(view.area().topLeft() + QPointF(gap, gap), painter.fontMetrics().size(0, text));
        if (m_region == Region::UnitDisc) {
            const QPointF origin = view.toPixel({0, 0});
            box.moveBottomRight(origin - QPointF(gap, gap));
            if (box.left() < view.area().left())
                box.moveLeft(std::max(origin.x(), view.area().left()) + gap);
            const Point corner = view.toPoint(box.left() < origin.x() ? box.topLeft() : box.topRight());
            if (std::hypot(corner.x, corner.y) > 1)
                return;
        }
        painter.drawText(box, text);
    }

    void paintContent(QPainter& painter) override
    {
        const Projection view = projection();
        paintRegion(painter, view);
        paintRegionName(painter, view);
        const QRectF inner = view.area().marginsRemoved(QMarginsF(1, 1, 1, 1) * 2 * unit());
        for (const Series& each : series) {
            for (const Complex value : each.values) {
                const QPointF pixel = view.toPixel({value.real(), value.imag()});
                if (view.area().contains(pixel)) {
                    drawMarker(painter, each.style, pixel, 4.6 * unit());
                    continue;
                }
                // Too large to show: an arrow at the edge points to it.
                const QPointF direction(std::cos(std::arg(value)), -std::sin(std::arg(value)));
                const double reach =
                    0.5 / std::max(std::abs(direction.x()) / inner.width(), std::abs(direction.y()) / inner.height());
                drawArrowhead(painter, each.style.colour, inner.center() + reach * direction, direction, 12 * unit());
            }
        }
    }

    void paintMargins(QPainter& painter) override
    {
        painter.setFont(chartFont(unit(), true));
        painter.setPen(colours::ink);
        painter.drawText(QRectF(8 * unit(), 0, viewport().width(), 20 * unit()), Qt::AlignVCenter, title);
    }

    Region m_region;
};

SpectrumView::SpectrumView(Region region, QWidget* parent) : QWidget(parent), m_chart(new PlaneChart(region, this))
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    m_chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumHeight(9 * fontInfo().pixelSize());
}

const std::vector<SpectrumView::Series>& SpectrumView::series() const
{
    return m_chart->series;
}

void SpectrumView::setSeries(const QString& title, std::vector<Series> series)
{
    if (title == m_chart->title && series == m_chart->series)
        return;
    setAccessibleName(title);
    m_chart->title = title;
    m_chart->series = std::move(series);
    m_chart->invalidate();
}

} // namespace phaselab
