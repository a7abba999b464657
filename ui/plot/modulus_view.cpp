#include "ui/plot/modulus_view.h"

#include "core/text/numbers.h"

#include <QPainter>

namespace phaselab {
namespace {

/// From −1 to 1. It is steep about |μ| = 1, where the difference matters, and levels off far from it.
double barLength(double modulus)
{
    const double distance = std::sqrt(std::abs(std::log(modulus)));
    return std::copysign(1 - 1 / (1 + 4 * distance), modulus - 1);
}

} // namespace

ModulusView::ModulusView(QWidget* parent) : QWidget(parent)
{
    setAccessibleName("Modulus of each scheme's deciding multiplier");
    setToolTip("The multiplier that decides each scheme's stability.\nThe scale is stretched near |μ| = 1.");
}

void ModulusView::setRows(std::vector<Row> rows)
{
    m_rows = std::move(rows);
    const double lines = m_rows.empty() ? 0 : static_cast<double>(m_rows.size()) + 1.3;
    setFixedHeight(qRound(lines * rowHeight()));
    update();
}

void ModulusView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const double unit = fontInfo().pixelSize() / 12.0;
    const double line = rowHeight();
    double nameWidth = 0;
    for (const Row& row : m_rows)
        nameWidth = std::clamp(fontMetrics().horizontalAdvance(row.name) + 6 * unit, nameWidth, 0.52 * width());
    const QRectF bars(nameWidth + 6 * unit, line, width() - nameWidth - 70 * unit,
                      line * static_cast<double>(m_rows.size()));
    const double middle = std::round(bars.center().x());
    painter.fillRect(QRectF(bars.topLeft(), QPointF(middle, bars.bottom())), colours::stableRegion);
    painter.setPen(colours::good);
    painter.drawText(QRectF(middle - 50 * unit, 0, 100 * unit, line), Qt::AlignCenter, "|μ| = 1");

    double top = line;
    for (const Row& row : m_rows) {
        const double length = barLength(row.modulus) * bars.width() / 2;
        painter.fillRect(QRectF(middle, top + 0.22 * line, length, 0.56 * line).normalized(), row.style.colour);
        const QRectF name(8 * unit, top, nameWidth - 4 * unit, line);
        painter.setPen(textColourOf(row.style));
        painter.drawText(name, Qt::AlignVCenter,
                         fontMetrics().elidedText(row.name, Qt::ElideMiddle, qRound(name.width())));
        const QString mark = !row.agrees ? "" : *row.agrees ? " ✓" : " ✗";
        painter.setPen(!row.agrees ? colours::mutedInk : *row.agrees ? colours::good : colours::bad);
        painter.drawText(QRectF(0, top, width() - 8 * unit, line), Qt::AlignVCenter | Qt::AlignRight,
                         QString::fromStdString(modulusText(row.modulus)) + mark);
        top += line;
    }
    painter.fillRect(QRectF(middle - 0.5, bars.top(), 1, bars.height()), colours::good);
}

} // namespace phaselab
