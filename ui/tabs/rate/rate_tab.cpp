#include "core/formula/interval.h"
#include "core/geometry/nullclines.h"
#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "ui/canvas/colours.h"
#include "ui/canvas/labels.h"
#include "ui/canvas/stroke.h"
#include "ui/tabs/figure.h"

#include <QPainter>

namespace phaselab {

namespace {

/// The graph of the rate over a range of the variable, in pieces that end at each pole, jump or gap.
std::vector<Polyline> graphOf(const System& system, Range range, double time)
{
    constexpr int intervals = 600;
    Evaluator<Interval> bounds(system.rates());
    bounds.input(1) = Interval(time);
    std::vector<Polyline> pieces;
    for (int i = 0; i <= intervals; ++i) {
        const double x = range.at(1.0 * i / intervals);
        const double rate = evaluate(system.rates(), State{x, time})[0];
        bounds.input(0) = Interval(x - range.width() / intervals, x);
        bounds.run();
        if (pieces.empty() || !bounds.output(0).continuous || !bounds.output(0).isBounded())
            pieces.emplace_back();
        if (std::isfinite(rate))
            pieces.back().push_back({x, rate});
    }
    std::erase_if(pieces, [](const Polyline& piece) { return piece.size() < 2; });
    return pieces;
}

/// The humps between the equilibria set the scale, and not the steep ends.
Range rateRangeOf(const Frame& frame, Range range, double time)
{
    const std::vector<Equilibrium>& equilibria = frame.stability.equilibria.isolated;
    const auto [first, last] = std::ranges::minmax_element(equilibria, {}, &Equilibrium::point);
    State sizes;
    double hump = 0;
    for (const Polyline& piece : graphOf(frame.problem->system, range, time)) {
        for (const Point point : piece) {
            sizes.push_back(std::abs(point.y));
            if (!equilibria.empty() && Range{first->point[0], last->point[0]}.contains(point.x))
                hump = std::max(hump, std::abs(point.y));
        }
    }
    std::ranges::sort(sizes);
    const double usual = sizes.empty() ? 0 : sizes[sizes.size() * 6 / 10];
    const double reach = roundedToDigits(1.5 * std::clamp(hump, usual, 20 * usual), 1);
    return Range{-reach, reach}.isDrawable() ? Range{-reach, reach} : Range{-1, 1};
}

/// For one variable, its rate against itself. The axis is the phase line.
class RateDrawing : public Drawing {
public:
    explicit RateDrawing(const TabContent& content)
        : Drawing(content.purpose, content.frame), m_steady(content.steady ? content.steady : content.frame),
          m_time(scene().startTime(content.request.start) + content.request.until.value_or(0)),
          m_range(shownWindow(scene())[0])
    {
    }

private:
    void describe(Legend& legend) const override
    {
        if (scene().size() == 1 && frame().problem->system.dependsOnTime())
            legend.addText("at " + asMathematics(scene().model->independent) + " = " + shortText(m_time), colours().ink,
                           true);
    }

    std::vector<Pane> arrange(const QRectF& room) override
    {
        Pane pane{room, usualMargins()};
        pane.box.setHeight(std::min(room.height(), 1.4 * room.width()));
        pane.hasAxes = scene().size() == 1;
        if (pane.hasAxes) {
            pane.across = {m_range, QString::fromStdString(axisTitle(scene(), 0))};
            pane.up = {rateRangeOf(*m_steady, m_range, m_time),
                       QString::fromStdString("Rate " + asMathematics(scene().model->variables[0] + "'"))};
        }
        return {pane};
    }

    void paintArrows(QPainter& painter, const Viewport& viewport) const
    {
        State stops{m_range.low, m_range.high};
        for (const Equilibrium& equilibrium : frame().stability.equilibria.isolated)
            stops.push_back(std::clamp(equilibrium.point[0], m_range.low, m_range.high));
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i) {
            const double pixels = viewport.toPixel({stops[i], 0}).x() - viewport.toPixel({stops[i - 1], 0}).x();
            const int count = pixels < 24 * unit() ? 0 : 1 + static_cast<int>(pixels / (110 * unit()));
            for (int k = 0; k < count; ++k) {
                const double x = Range{stops[i - 1], stops[i]}.at((k + 0.5) / count);
                const double rate = evaluate(frame().problem->system.rates(), State{x, m_time})[0];
                if (const QPointF direction(rate > 0 ? 1 : -1, 0); std::abs(rate) > 0)
                    drawArrowhead(painter, colours().ink, viewport.toPixel({x, 0}) + 6 * unit() * direction, direction,
                                  13 * unit());
            }
        }
    }

    void paintPane(QPainter& painter, std::size_t /*pane*/, const Viewport& viewport) const override
    {
        const QRectF& area = viewport.area();
        if (scene().size() != 1)
            return paintRemark(painter, area, "The phase line is for a system of one variable.");
        LabelMemory memory;
        LabelLayout labels(area, unit(), memory);
        const Segments phaseLine{QLineF(viewport.toPixel({m_range.low, 0}), viewport.toPixel({m_range.high, 0}))};
        stroke(painter, phaseLine, colours().ink, 1.6 * unit());
        labels.avoid(phaseLine);
        for (const Polyline& piece : graphOf(frame().problem->system, m_range, m_time)) {
            PolylineClipper clipper(area, viewport.toPixel(piece.front()));
            for (const Point point : piece)
                clipper.lineTo(viewport.toPixel(point));
            const Segments lines = clipper.finish();
            stroke(painter, lines, colours().accent, 2.4 * unit());
            labels.avoid(lines);
        }
        paintArrows(painter, viewport);
        const std::vector<Equilibrium>& equilibria = frame().stability.equilibria.isolated;
        for (std::size_t i = 0; i < equilibria.size(); ++i) {
            const QPointF centre = viewport.toPixel({equilibria[i].point[0], 0});
            const QString name = QString::fromStdString(frame().stability.nameOf(i));
            if (!area.contains(centre))
                continue;
            drawEquilibriumMark(painter, equilibria[i], centre, 5.5 * unit());
            if (equilibria.size() <= 12)
                labels.place({name, {{name, colours().ink}}, {centre}, 8 * unit()});
        }
        labels.draw(painter);
    }

    std::shared_ptr<const Frame> m_steady;
    double m_time;
    Range m_range;
};

} // namespace

TabParts rateTab()
{
    return {makeDrawing<RateDrawing>};
}

} // namespace phaselab
