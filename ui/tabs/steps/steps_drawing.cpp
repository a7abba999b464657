#include "ui/tabs/steps/steps_drawing.h"

#include "core/text/numbers.h"

#include <QPainter>

namespace phaselab {

QColor backgroundOf(Finding::Tone tone)
{
    if (tone == Finding::Tone::Neutral)
        return colours().wall;
    return tone == Finding::Tone::Good ? colours().stableRegion : colours().badRegion;
}

void StepsDrawing::describe(Legend& legend) const
{
    if (!m_table)
        return;
    const Verdicts verdicts(*frame().problem, frame().stability);
    const std::string limit = m_table->truth.limit ? " at " + pointText(*m_table->truth.limit) : "";
    legend.addText("From " + pointText(m_table->start) + ", the true solution " + verdicts.fateText(m_table->truth) +
                       limit,
                   colours().ink, true);
}

std::vector<Pane> StepsDrawing::arrange(const QRectF& room)
{
    Pane pane{room, QMarginsF(20, 8, 20, 16) * unit()};
    pane.hasAxes = false;
    return {pane};
}

void StepsDrawing::paintPane(QPainter& painter, std::size_t /*pane*/, const Viewport& viewport) const
{
    const QRectF& area = viewport.area();
    if (!m_table || m_table->schemes.empty())
        return paintRemark(painter, area, m_table ? "There is no scheme to compare." : "There is no start yet.");

    const double firstWidth = 80 * unit();
    const QSizeF size((area.width() - firstWidth) / static_cast<double>(m_table->schemes.size()),
                      area.height() / static_cast<double>(m_table->rows.size() + 1));
    const double scale = std::min({1.25 * unit(), size.height() / 20, size.width() / 95});
    const auto write = [&](std::size_t row, std::size_t column, const std::string& text, const QColor& ink,
                           const QColor& paper) {
        QRectF box(area.left() + firstWidth + (static_cast<double>(column) - 1) * size.width(),
                   area.top() + static_cast<double>(row) * size.height(), size.width(), size.height());
        box.setLeft(column == 0 ? area.left() : box.left());
        painter.fillRect(box.adjusted(scale, scale, -scale, -scale), paper);
        painter.setFont(chartFont(scale, row == 0 || column == 0));
        painter.setPen(ink);
        painter.drawText(box, Qt::AlignCenter | Qt::TextWordWrap, QString::fromStdString(text));
    };

    const Problem& problem = *frame().problem;
    const Verdicts verdicts(problem, frame().stability);
    write(0, 0, "h", colours().ink, Qt::transparent);
    for (std::size_t row = 0; row < m_table->rows.size(); ++row)
        write(row + 1, 0, shortText(m_table->rows[row].dt, 6), colours().ink, Qt::transparent);
    for (std::size_t column = 0; column < m_table->schemes.size(); ++column) {
        const std::size_t scheme = m_table->schemes[column];
        write(0, column + 1, columnTitle(problem.schemes[scheme]), textColourOf(styleOf(scene(), scheme)),
              Qt::transparent);
        for (std::size_t row = 0; row < m_table->rows.size(); ++row) {
            const Finding finding = describeCell(problem, verdicts, *m_table, row, column);
            write(row + 1, column + 1, finding.marked(), colourOf(finding.tone), backgroundOf(finding.tone));
        }
    }
}

} // namespace phaselab
