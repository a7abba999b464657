#include "ui/plot/portrait_chart.h"

#include "ui/plot/portrait_painting.h"

namespace phaselab {

void PortraitChart::setPicture(const Picture& picture)
{
    if (picture == m_picture)
        return;
    if (!m_picture.frame || picture.frame->scene.model != m_picture.frame->scene.model)
        m_labelMemory.clear();
    m_picture = picture;
    invalidate();
}

void PortraitChart::arrange(QSize size)
{
    // A figure is one design at any size. In the window, text matches the rest and grows only a little with the room.
    const double side = std::sqrt(static_cast<double>(size.width()) * size.height());
    const double windowUnit = std::max(fontInfo().pixelSize() / 12.0, std::min(side / 680, 2.5));
    setUnit(m_purpose == Purpose::Figure ? std::max(side / 640, 0.25) : windowUnit, size);
    if (!m_picture.frame)
        return;

    const Plane& plane = m_picture.plane;
    xAxis->setRange(plane.across.low, plane.across.high);
    yAxis->setRange(plane.up.low, plane.up.high);
    xAxis->setLabel(QString::fromStdString(axisTitle(m_picture.frame->scene, plane.horizontal)));
    yAxis->setLabel(QString::fromStdString(axisTitle(m_picture.frame->scene, plane.vertical)));

    // Wide enough for most numbers, so that the axes stay put while the user pans.
    const int left = qRound(56 * unit());
    const int right = qRound(14 * unit());
    m_headingPosition = {m_purpose == Purpose::Figure ? left : 10 * unit(), 6 * unit()};
    m_heading.emplace(m_picture, m_purpose == Purpose::Figure, size.width() - m_headingPosition.x() - right / 2.0,
                      unit());
    const double top = std::min(m_headingPosition.y() + m_heading->height() + 4 * unit(), size.height() / 2.0);
    axisRect()->setMinimumMargins({left, qRound(top), right, 0});
}

void PortraitChart::paintContent(QPainter& painter)
{
    if (m_picture.frame)
        paintPortrait(painter, m_picture, projection(), unit(), m_labelMemory);
}

void PortraitChart::paintMargins(QPainter& painter)
{
    painter.setClipRect(QRectF(0, 0, viewport().width(), projection().area().top()));
    if (m_heading)
        m_heading->draw(painter, m_headingPosition);
}

} // namespace phaselab
