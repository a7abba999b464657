#include "ui/tabs/task_panel.h"

#include "ui/canvas/style.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>
#include <QProgressBar>
#include <QVBoxLayout>

namespace phaselab {

TaskPanel::TaskPanel(const Document& document, const LiveResults& results, Task::Essence essence, Task::Work work)
    : m_task(document, results, Task::Pace::AtRest, std::move(essence), std::move(work)), m_progress(new QProgressBar),
      m_refusal(paragraph()), m_veil(new QFrame)
{
    m_progress->setObjectName("thin");
    m_progress->setAccessibleName("Progress");
    m_progress->setTextVisible(false);
    m_progress->setFixedHeight(4);
    QSizePolicy keepsItsRoom = m_progress->sizePolicy();
    keepsItsRoom.setRetainSizeWhenHidden(true);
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

void TaskPanel::refresh()
{
    m_progress->setVisible(!m_task.isDone() && m_task.refusal().isEmpty());
    m_progress->setValue(5 + qRound(95 * m_task.progress()));
    m_refusal->setText(m_task.refusal());
    m_refusal->setHidden(m_task.refusal().isEmpty());
    m_veil->setHidden(m_task.isCurrent());
    if (m_task.isCurrent())
        showResult();
}

} // namespace phaselab
