#include "ui/tabs/diagram_drawing.h"

#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "ui/canvas/colours.h"

namespace phaselab {

double coordinateOf(const SweptAxis& axis, double value)
{
    return axis.isLogarithmic() ? std::log10(value) : value;
}

double roundValueAt(const SweptAxis& axis, double coordinate)
{
    return std::clamp(axis.isLogarithmic() ? roundedToDigits(std::pow(10, coordinate), 2)
                                           : roundedToResolution(coordinate, axis.range.width() / 100),
                      axis.range.low, axis.range.high);
}

Axis DiagramDrawing::axisOf(const SweptScene& swept, std::size_t axis)
{
    const SweptAxis& values = swept.family.axes[axis];
    return {{coordinateOf(values, values.range.low), coordinateOf(values, values.range.high)},
            values.parameter ? QString::fromStdString(asMathematics(swept.nameOf(axis)))
            : axis == 0      ? "Step size h"
                             : "h",
            values.isLogarithmic()};
}

QColor DiagramDrawing::colourOf(std::optional<std::size_t> scheme) const
{
    return scheme ? styleOf(scene(), *scheme).colour : colours().ink;
}

std::vector<Pane> DiagramDrawing::panesIn(const QRectF& room, const SweptScene& swept, std::size_t count,
                                          std::size_t columns, const Axis& up) const
{
    const std::size_t rows = (count + columns - 1) / columns;
    const QMarginsF margins = usualMargins();
    const QSizeF cell(room.width() / static_cast<double>(columns),
                      (room.height() - margins.bottom()) / static_cast<double>(rows));
    const std::vector<std::size_t> schemes = swept.shownSchemes();
    std::vector<Pane> panes;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns;
        const bool isLowest = i + columns >= count;
        // The numbers of a pane above an empty cell stand in that cell.
        const double below = isLowest ? margins.bottom() : 0;
        const QRectF box(room.topLeft() + QPointF(static_cast<double>(i % columns) * cell.width(),
                                                  static_cast<double>(row) * cell.height()),
                         cell + QSizeF(0, below));
        Pane pane{box,
                  {margins.left(), 21 * unit(), margins.right(), below + 2 * unit()},
                  axisOf(swept, 0),
                  up,
                  "True system",
                  SchemeStyle{colours().ink}};
        pane.across.hasNumbers = isLowest;
        if (!isLowest)
            pane.across.title.clear();
        if (i > 0) {
            // An automatic q has no one value here, and a step size that is swept has none either.
            const std::size_t scheme = schemes[i - 1];
            pane.title =
                QString::fromStdString(titleOf(swept.choices[scheme], *frame().problem->schemes[scheme].definition));
            pane.sample = styleOf(scene(), scheme);
        }
        panes.push_back(pane);
    }
    return panes;
}

void DiagramDrawing::paintStop(QPainter& painter, QPointF pixel) const
{
    drawMarker(painter, {colours().bad, Marker::Cross}, pixel, 4.5 * unit());
}

void DiagramDrawing::describeStops(Legend& legend) const
{
    legend.addText(isFigure() ? "× could not be followed further" : "× not followed further: point at it",
                   colours().bad);
}

} // namespace phaselab
