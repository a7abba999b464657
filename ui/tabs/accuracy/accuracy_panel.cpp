#include "ui/tabs/accuracy/accuracy_panel.h"

#include "ui/canvas/chart.h"
#include "ui/widgets/widgets.h"

#include <QLayout>

namespace phaselab {

namespace {

void keepWhatDecidesAccuracy(Scene& scene)
{
    scene.starts.resize(std::min<std::size_t>(scene.starts.size(), 1));
    scene.time = scene.duration();
    scene.steps.reset();
    scene.dt = 0;
    scene.view = {};
    scene.tableSteps.clear();
}

void measure(const Task::Context& context)
{
    std::optional<AccuracyChart> chart;
    if (context.start != nullptr)
        chart = measureAccuracy(context.frame.scene, *context.frame.problem, *context.start, context.cancellation);
    context.publish(chart, 1);
}

} // namespace

AccuracyPanel::AccuracyPanel(const Document& document, const LiveResults& results)
    : TaskPanel(document, results, keepWhatDecidesAccuracy, measure), m_chart(new Chart(m_drawing))
{
    m_chart->setAccessibleName("Error against step size");
    setContent(m_chart);
    QLabel* explanation =
        paragraph("The slope is the order: halving h halves the error at order 1, and quarters it at order 2. The "
                  "papers' positive schemes have order 1, and guarded Kahan has order 2.");
    explanation->setContentsMargins(10, 0, 8, 0);
    setTextColour(explanation, colours().mutedInk);
    layout()->addWidget(explanation);

    const auto markStepSize = [this, &document] {
        m_drawing.setStepSize(document.scene().dt);
        m_chart->invalidate();
    };
    connect(&document, &Document::sceneChanged, this, markStepSize);
    markStepSize();
}

void AccuracyPanel::showResult()
{
    m_drawing.show(task().frame(), *task().result<std::optional<AccuracyChart>>());
    m_chart->invalidate();
}

} // namespace phaselab
