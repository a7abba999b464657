#include "core/results/accuracy_chart.h"
#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"
#include "ui/portrait/orbit_shapes.h"
#include "ui/tabs/task_panel.h"
#include "ui/tabs/view_choice.h"
#include "ui/widgets/table_copying.h"
#include "ui/widgets/widgets.h"

#include <QLayout>
#include <QPainter>

namespace phaselab {
namespace {

/// Error against step size or work on logarithmic axes, with each scheme's measured order.
class AccuracyDrawing : public Drawing {
public:
    explicit AccuracyDrawing(const TabContent& content)
        : Drawing(content.purpose, content.frame),
          m_chart(content.result.value ? *content.result.as<AccuracyChart>() : AccuracyChart()),
          m_stepSize(content.request.scene.dt), m_showsWork(content.request.scene.view.showsWork)
    {
    }

private:
    SchemeStyle styleOfLine(const AccuracyChart::Line& line) const
    {
        return line.scheme ? styleOf(scene(), *line.scheme) : styleOfBuiltIn(line.schemeId);
    }

    Point pointOf(const ErrorCurve::Sample& sample) const
    {
        return {std::log10(m_showsWork ? static_cast<double>(sample.work) : sample.h), std::log10(sample.error)};
    }

    bool marksNegatives() const { return frame().problem->isOfPopulations && !anyNegative(m_chart.start); }

    void describe(Legend& legend) const override
    {
        if (m_chart.lines.empty())
            return;
        legend.addText("From " + pointText(m_chart.start) + ", up to t = " + shortText(m_chart.horizon), colours().ink,
                       true);
        legend.breakRow();
        bool hasNegative = false;
        for (const AccuracyChart::Line& line : m_chart.lines) {
            const std::string order = line.curve.order
                                          ? "order " + QString::number(*line.curve.order, 'f', 2).toStdString()
                                          : "not measurable";
            legend.addSample(styleOfLine(line), QString::fromStdString(line.title + ": " + order));
            for (const ErrorCurve::Sample& sample : line.curve.samples)
                hasNegative = hasNegative || sample.goesNegative;
        }
        if (!m_chart.lines.back().scheme)
            legend.addText("dashed: added for comparison", colours().mutedInk);
        if (hasNegative && marksNegatives())
            legend.addText("⊖ the run goes negative", colours().mutedInk);
    }

    std::vector<Pane> arrange(const QRectF& room) override
    {
        std::optional<Box> extent;
        for (const AccuracyChart::Line& line : m_chart.lines) {
            for (const ErrorCurve::Sample& sample : line.curve.samples) {
                const Box point = boxAround(State{pointOf(sample).x, pointOf(sample).y});
                extent = hull(extent.value_or(point), point);
            }
        }
        Pane pane{room, usualMargins() + QMarginsF(6 * unit(), 0, 0, 0)};
        pane.hasAxes = extent.has_value();
        if (extent) {
            const Range steps = extent->front();
            // A run on its way to blowing up would squeeze the others.
            const Range errors{
                extent->back().low,
                std::min(extent->back().high,
                         std::max(extent->back().low, std::log10(largestMagnitude(widthsOf(scene().home)))) + 1.5)};
            pane.across = {
                {steps.low - 0.25, steps.high + 0.35}, m_showsWork ? "Evaluations of f" : "Step size h", true};
            pane.up = {{errors.low - 0.5, errors.high + 0.6}, "Largest error", true};
        }
        return {pane};
    }

    void paintLine(QPainter& painter, const AccuracyChart::Line& line, const Viewport& viewport) const
    {
        const auto pixelOf = [&](const ErrorCurve::Sample& sample) { return viewport.toPixel(pointOf(sample)); };
        OrbitShapes shapes;
        shapes.style = styleOfLine(line);
        PolylineClipper clipper(viewport.area(), pixelOf(line.curve.samples.front()));
        for (const ErrorCurve::Sample& sample : line.curve.samples) {
            clipper.lineTo(pixelOf(sample));
            if (sample.goesNegative && marksNegatives())
                shapes.firstNegatives.push_back({pixelOf(sample), 0, viewport.area().contains(pixelOf(sample))});
            else if (viewport.area().contains(pixelOf(sample)))
                shapes.markers.push_back(pixelOf(sample));
        }
        shapes.lines = line.scheme ? clipper.finish() : dashed(clipper.finish(), 4 * unit(), 5 * unit());
        drawOrbits(painter, {shapes}, 1.2 * unit());
    }

    void paintPane(QPainter& painter, std::size_t /*pane*/, const Viewport& viewport) const override
    {
        const QRectF& area = viewport.area();
        const auto hasSamples = [](const AccuracyChart::Line& line) { return !line.curve.samples.empty(); };
        if (m_chart.start.empty())
            return paintRemark(painter, area, "There is no start yet.");
        if (m_chart.lines.empty())
            return paintRemark(painter, area, "Add a scheme to measure it against the true solution.");
        if (std::ranges::none_of(m_chart.lines, hasSamples))
            return paintRemark(painter, area,
                               "No error can be measured from this start: the runs are exact, or end at once.");

        if (const double x = viewport.toPixel({std::log10(m_stepSize), 0}).x();
            !m_showsWork && x > area.left() && x < area.right()) {
            stroke(painter, {QLineF(x, area.top(), x, area.bottom())}, colours().rule, unit());
            painter.setFont(chartFont(0.95 * unit()));
            painter.setPen(colours().mutedInk);
            const QString text = QString::fromStdString("h = " + shortText(m_stepSize));
            const double width = painter.fontMetrics().horizontalAdvance(text) + 4 * unit();
            painter.drawText(QPointF(x + width < area.right() ? x + 4 * unit() : x - width, area.bottom() - 5 * unit()),
                             text);
        }
        for (const AccuracyChart::Line& line : m_chart.lines) {
            if (hasSamples(line))
                paintLine(painter, line, viewport);
        }
    }

    AccuracyChart m_chart;
    double m_stepSize;
    bool m_showsWork;
};

QWidget* accuracyPanel(Document& document, const LiveResults& results)
{
    auto* panel = new ChartPanel(document, results, Tab::Accuracy, "Error against step size");
    static_cast<QBoxLayout*>(panel->layout())
        ->insertWidget(1, viewChoice(document, &View::showsWork, "Against h", "Against work"));
    offerCopying(panel, [panel] {
        const std::shared_ptr<const AccuracyChart> chart = panel->task().result().as<AccuracyChart>();
        return tableOf(chart && panel->task().isCurrent() ? *chart : AccuracyChart(),
                       [](double value) { return shortText(value); });
    });
    QLabel* explanation = paragraph("The slope is the order: halving h halves the error at order 1, and quarters it at "
                                    "order 2. Right-click to copy the numbers.");
    explanation->setContentsMargins(10, 0, 8, 0);
    setTextColour(explanation, colours().mutedInk);
    panel->layout()->addWidget(explanation);
    return panel;
}

} // namespace

TabParts accuracyTab()
{
    const auto subject = [](const Scene& scene, std::optional<std::size_t> start) {
        return start ? deferred(measureAccuracy, deferred(startingAt, schemesFor(scene), scene.startTime(*start)),
                                scene.starts[*start], scene.duration())
                     : AnyComputation();
    };
    return {makeDrawing<AccuracyDrawing>, subject, accuracyPanel};
}

} // namespace phaselab
