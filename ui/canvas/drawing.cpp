#include "ui/canvas/drawing.h"

#include <QFontMetricsF>
#include <QPainter>

namespace phaselab {

const std::vector<Pane>& Drawing::layOut(QSizeF size, double unit)
{
    m_unit = unit;

    const QPointF corner = QPointF(isFigure() ? 20 : 10, 6) * unit;
    const double width = size.width() - corner.x() - 7 * unit;
    m_legend.emplace(width, unit);
    if (isFigure())
        m_legend->addCaption(scene());
    describe(*m_legend);
    const double top = m_legend->height() > 0 ? std::min(corner.y() + m_legend->height(), size.height() / 2) : 0;
    m_legendBox = {corner, QPointF(size.width(), top)};
    m_panes = arrange({0, top, size.width(), size.height() - top});
    return m_panes;
}

void Drawing::paintTitles(QPainter& painter, const std::vector<Viewport>& viewports) const
{
    for (std::size_t i = 0; i < m_panes.size(); ++i) {
        const Pane& pane = m_panes[i];
        const double left = pane.sample ? viewports[i].area().left() : pane.box.left() + 8 * m_unit;
        QRectF box(left, viewports[i].area().top() - 20 * m_unit, 22 * m_unit, 19 * m_unit);
        if (pane.sample) {
            drawSample(painter, *pane.sample, box, m_unit);
            box.translate(26 * m_unit, 0);
        }
        box.setRight(pane.box.right() - 2 * m_unit);
        const bool fitsInBold = QFontMetricsF(chartFont(m_unit, true)).horizontalAdvance(pane.title) <= box.width();
        painter.setFont(chartFont(m_unit, fitsInBold && !pane.sample));
        painter.setPen(colours().ink);
        painter.drawText(box, Qt::AlignVCenter,
                         QFontMetricsF(painter.font()).elidedText(pane.title, Qt::ElideMiddle, box.width()));
    }
    if (m_legend && m_legend->height() > 0) {
        painter.setClipRect(m_legendBox);
        m_legend->draw(painter, m_legendBox.topLeft());
    }
}

void Drawing::paintRemark(QPainter& painter, const QRectF& area, const QString& text) const
{
    painter.setFont(chartFont(m_unit));
    painter.setPen(colours().mutedInk);
    painter.drawText(area.marginsRemoved(QMarginsF(8, 0, 8, 0) * m_unit), Qt::AlignCenter | Qt::TextWordWrap, text);
}

std::pair<std::vector<QRectF>, std::size_t> gridIn(const QRectF& room, std::size_t count)
{
    std::size_t columns = 1;
    QSizeF best;
    const auto merit = [](QSizeF cell) { return std::min(cell.width() / 1.1, cell.height()); };
    for (std::size_t tried = 1; tried <= count; ++tried) {
        const std::size_t rows = (count + tried - 1) / tried;
        const QSizeF cell(room.width() / static_cast<double>(tried), room.height() / static_cast<double>(rows));
        if (tried == 1 || merit(cell) > merit(best)) {
            best = cell;
            columns = tried;
        }
    }
    std::vector<QRectF> cells;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns;
        cells.emplace_back(room.topLeft() + QPointF(static_cast<double>(i % columns) * best.width(),
                                                    static_cast<double>(row) * best.height()),
                           best);
    }
    return {cells, columns};
}

} // namespace phaselab
