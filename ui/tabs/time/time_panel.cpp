#include "ui/tabs/time/time_panel.h"

#include "ui/canvas/chart.h"

#include <QVBoxLayout>

namespace phaselab {

TimePanel::TimePanel(const Document& document, const LiveResults& results, QWidget* parent)
    : QWidget(parent), m_document(document), m_results(results), m_chart(new Chart(m_drawing))
{
    m_chart->setAccessibleName("Each variable against time");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    connect(&document, &Document::playheadChanged, this, &TimePanel::refresh);
    connect(&results, &LiveResults::frameChanged, this, &TimePanel::refresh);
    connect(&document, &Document::selectionChanged, this, &TimePanel::refresh);
}

void TimePanel::showEvent(QShowEvent* /*event*/)
{
    refresh();
}

void TimePanel::refresh()
{
    if (!m_results.frame() || !isVisible())
        return;
    Portrait portrait = Portrait::of(m_results.frame(), m_results.frame()->scene);
    portrait.selectedStart = m_results.start();
    portrait.until = m_document.playhead();
    m_drawing.setPortrait(portrait);
    m_chart->invalidate();
}

} // namespace phaselab
