#include "ui/tabs/task_panel.h"

#include "ui/canvas/style.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>
#include <QProgressBar>
#include <QVBoxLayout>

namespace phaselab {

TaskPanel::TaskPanel(const Document& document, const LiveResults& results, const Task::Subject& subject)
    : m_task(
          document, results, Task::Pace::AtRest,
          subject ? subject : [](const auto&... /*unused*/) { return AnyComputation(); }),
      m_progress(new QProgressBar), m_refusal(paragraph()), m_veil(new QFrame)
{
    m_progress->setObjectName("thin");
    m_progress->setAccessibleName("Progress");
    m_progress->setTextVisible(false);
    m_progress->setFixedHeight(4);
    QSizePolicy keepsItsRoom = m_progress->sizePolicy();
    keepsItsRoom.setRetainSizeWhenHidden(subject != nullptr);
    m_progress->setSizePolicy(keepsItsRoom);
    m_refusal->setObjectName("problem");
    m_refusal->setMargin(6);
    m_veil->setObjectName("veil");

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_progress);
    layout->addWidget(m_refusal);
    connect(&m_task, &Task::changed, this, &TaskPanel::refresh);
    for (const auto signal : {&LiveResults::frameChanged, &LiveResults::steadyFrameChanged})
        connect(&results, signal, this, &TaskPanel::refresh);
    for (const auto signal : {&Document::sceneChanged, &Document::selectionChanged, &Document::playheadChanged})
        connect(&document, signal, this, &TaskPanel::refresh);
}

void TaskPanel::setContent(QWidget* content)
{
    auto* stack = new QGridLayout;
    static_cast<QVBoxLayout*>(layout())->addLayout(stack, 1);
    stack->addWidget(content, 0, 0);
    stack->addWidget(m_veil, 0, 0);
}

void TaskPanel::showEvent(QShowEvent* /*event*/)
{
    m_task.setWanted(true);
    refresh();
}

void TaskPanel::hideEvent(QHideEvent* /*event*/)
{
    m_task.setWanted(false);
}

void TaskPanel::showRefusal(const QString& reason)
{
    m_refusal->setText(reason);
    m_refusal->setHidden(reason.isEmpty());
}

void TaskPanel::refresh()
{
    if (!isVisible())
        return;
    m_progress->setVisible(!m_task.isDone() && m_task.refusal().isEmpty());
    m_progress->setValue(5 + qRound(95 * m_task.progress()));
    showRefusal(m_task.refusal());
    m_veil->setHidden(m_task.isCurrent());
    if (m_task.isCurrent())
        showResult();
}

ChartPanel::ChartPanel(const Document& document, const LiveResults& results, Tab tab, const QString& description)
    : TaskPanel(document, results, partsOf(tab).subject), m_document(document), m_results(results), m_tab(tab),
      m_chart(new Chart),
      m_making([this](const auto& drawing, double /*progress*/) { m_chart->setDrawing(drawing); },
               [this](const QString& reason) { showRefusal(reason); }, {.grace = std::chrono::milliseconds(100)})
{
    m_chart->setAccessibleName(description);
    setContent(m_chart);
}

void ChartPanel::showResult()
{
    const FigureRequest request{m_document.scene(), m_tab, m_results.start().value_or(0),
                                m_document.selectedEquilibrium(), m_document.playhead()};
    const auto make = [tab = m_tab, request, frame = task().frame(), result = task().result(),
                       steady = m_results.steadyFrame()](const auto&... /*unused*/) {
        return partsOf(tab).makeDrawing({Drawing::Purpose::Window, request, frame, result, steady});
    };
    if (isLarge(*task().frame()))
        return m_making.request(make);
    m_making.cancel();
    m_chart->setDrawing(make());
}

} // namespace phaselab
