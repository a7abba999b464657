#include "ui/tabs/time/time_panel.h"

#include "ui/canvas/chart.h"

#include <QVBoxLayout>

namespace phaselab {

TimePanel::TimePanel(const Document& document, const Worker& worker, QWidget* parent)
    : QWidget(parent), m_document(document), m_worker(worker), m_chart(new Chart(m_drawing))
{
    m_chart->setAccessibleName("Each variable against time");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    connect(&document, &Document::playheadChanged, this, &TimePanel::refresh);
    connect(&worker, &Worker::frameChanged, this, &TimePanel::refresh);
    connect(&document, &Document::selectionChanged, this, &TimePanel::refresh);
}

void TimePanel::showEvent(QShowEvent* /*event*/)
{
    refresh();
}

void TimePanel::refresh()
{
    if (!m_worker.frame() || !isVisible())
        return;
    Picture picture = Picture::of(m_worker.frame(), m_worker.frame()->scene);
    picture.selectedStart = m_worker.start();
    picture.until = m_document.playhead();
    m_drawing.setPicture(picture);
    m_chart->invalidate();
}

} // namespace phaselab
