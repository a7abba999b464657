#include "ui/tabs/stability/matrix_view.h"

#include "core/text/numbers.h"
#include "ui/widgets/table_copying.h"

#include <QPainter>

namespace phaselab {

MatrixView::MatrixView()
{
    const auto entries = [this] {
        Table table(m_size);
        for (std::size_t i = 0; i < m_entries.size(); ++i)
            table[i / m_size].push_back(m_entries[i].toStdString());
        return table;
    };
    offerCopying(this, entries, false);
}

void MatrixView::setMatrix(const Matrix& matrix)
{
    std::vector<QString> entries;
    for (const double entry : matrix.entries())
        entries.push_back(QString::fromStdString(shortText(entry)));
    if (entries == m_entries)
        return;
    m_size = matrix.size();
    m_entries = entries;
    setAccessibleName("Jacobian " + QStringList(entries.begin(), entries.end()).join(", "));
    setFixedHeight(static_cast<int>(std::min<std::size_t>(m_size, 5)) * fontMetrics().height() + 4);
    update();
}

void MatrixView::paintEvent(QPaintEvent* /*event*/)
{
    const double line = fontMetrics().height();
    double columnWidth = 0;
    for (const QString& entry : m_entries)
        columnWidth = std::max(columnWidth, fontMetrics().horizontalAdvance(entry) + 0.7 * line);
    const auto size = static_cast<double>(m_size);
    const QRectF box(0.5 * line + fontMetrics().horizontalAdvance("J =  "), 1.5, size * columnWidth, size * line + 1);

    QPainter painter(this);
    const double scale = std::min({1.0, width() / (box.right() + 4), height() / (box.bottom() + 1)});
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    painter.drawText(QRectF(0.5 * line, box.top(), box.left(), box.height()), Qt::AlignVCenter, "J =");
    for (std::size_t row = 0; row < m_size; ++row) {
        for (std::size_t column = 0; column < m_size; ++column) {
            const QPointF offset(static_cast<double>(column) * columnWidth, static_cast<double>(row) * line);
            painter.drawText(QRectF(box.topLeft() + offset, QSizeF(columnWidth, line)), Qt::AlignCenter,
                             m_entries[row * m_size + column]);
        }
    }
    const QPointF lip(0.25 * line, 0);
    painter.drawPolyline(QPolygonF({box.topLeft() + lip, box.topLeft(), box.bottomLeft(), box.bottomLeft() + lip}));
    painter.drawPolyline(QPolygonF({box.topRight() - lip, box.topRight(), box.bottomRight(), box.bottomRight() - lip}));
}

} // namespace phaselab
