#include "ui/plot/portrait_view.h"

#include "ui/document/edits.h"
#include "ui/plot/portrait_chart.h"

namespace phaselab {

PortraitView::PortraitView(Document& document, const Worker& worker, QWidget* parent)
    : QWidget(parent), m_document(document), m_worker(worker),
      m_chart(new PortraitChart(PortraitChart::Purpose::Window, this)), m_callout(new QLabel(this))
{
    setAccessibleName("Phase portrait");
    setMouseTracking(true);
    setAttribute(Qt::WA_AcceptTouchEvents);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setMinimumSize(300, 240);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    m_chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    m_callout->setObjectName("callout");
    m_callout->setTextFormat(Qt::PlainText);
    m_callout->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_callout->hide();

    connect(m_chart, &QCustomPlot::afterReplot, this, &PortraitView::redrawn);
    connect(&worker, &Worker::frameChanged, this, &PortraitView::showResults);
    connect(&document, &Document::sceneChanged, this, &PortraitView::showResults);
    connect(&document, &Document::selectionChanged, this, &PortraitView::showResults);
}

void PortraitView::showResults()
{
    m_callout->hide();
    if (!m_worker.frame())
        return;
    Picture picture = Picture::of(m_worker.frame());
    if (isLive()) {
        picture.plane = shownPlane(m_document.scene());
        picture.starts = m_document.scene().starts;
        picture.selectedStart = m_document.selectedStart();
        picture.selectedEquilibrium = m_document.selectedEquilibrium();
    }
    m_chart->setPicture(picture);
}

/// Whether the frame has the model and axes of the document, so that a pixel means the same in both.
bool PortraitView::isLive() const
{
    const Scene& scene = m_document.scene();
    const Frame* frame = m_worker.frame().get();
    return frame != nullptr && frame->scene.model == scene.model &&
           frame->scene.view.horizontal == scene.view.horizontal && frame->scene.view.vertical == scene.view.vertical;
}

Projection PortraitView::projection() const
{
    const Plane& plane = m_chart->picture().plane;
    return m_chart->picture().frame ? Projection(m_chart->projection().area(), plane.across, plane.up)
                                    : m_chart->projection();
}

Picker PortraitView::picker() const
{
    return {m_chart->picture(), projection(), 11 * m_chart->unit()};
}

void PortraitView::press(QPointF pixel)
{
    m_callout->hide();
    if (!isLive() || !projection().area().contains(pixel))
        return;
    const std::optional<std::size_t> start = picker().startAt(pixel);
    m_press = {pixel, pixel, start};
    if (start)
        m_document.selectStart(*start);
}

void PortraitView::drag(QPointF pixel)
{
    if (!m_press || !isLive())
        return;
    Press& press = *m_press;
    if (!press.isDrag) {
        if ((pixel - press.origin).manhattanLength() < QApplication::startDragDistance())
            return;
        press.isDrag = true;
        m_document.beginDrag();
        setCursor(Qt::ClosedHandCursor);
    }
    const QPointF moved = pixel - std::exchange(press.latest, pixel);
    const Scene& scene = m_document.scene();
    if (!press.start) {
        panBy(moved);
    } else if (*press.start < scene.starts.size()) {
        // Kept inside the axes, where it can be picked up again.
        const QRectF area = projection().area().adjusted(1, 1, -1, -1);
        const QPointF inside(qBound(area.left(), pixel.x(), area.right()),
                             qBound(area.top(), pixel.y(), area.bottom()));
        moveStart(m_document, *press.start,
                  shownPlane(scene).lift(projection().toRoundPoint(inside), scene.starts[*press.start]));
    }
}

void PortraitView::release()
{
    const std::optional<Press> press = std::exchange(m_press, std::nullopt);
    m_document.endDrag();
    setCursor(Qt::CrossCursor);
    if (press && !press->isDrag && !press->start && isLive())
        click(press->origin);
}

void PortraitView::click(QPointF pixel)
{
    if (const std::optional<std::size_t> equilibrium = picker().equilibriumAt(pixel)) {
        m_document.selectEquilibrium(*equilibrium);
        emit equilibriumClicked();
        return;
    }
    const Plane plane = shownPlane(m_document.scene());
    addStart(m_document, plane.lift(projection().toRoundPoint(pixel), plane.slice));
    emit startAdded();
}

void PortraitView::panBy(QPointF pixels)
{
    const QRectF area = projection().area();
    pan(m_document, -pixels.x() / area.width(), pixels.y() / area.height());
}

void PortraitView::zoomAt(QPointF pixel, double factor)
{
    if (isLive())
        zoom(m_document, projection().toPoint(pixel), factor);
}

void PortraitView::hover(QPointF pixel)
{
    const bool isInside = isLive() && projection().area().contains(pixel);
    const std::optional<Picker::Description> found = isInside ? picker().describe(pixel) : std::nullopt;
    if (!isInside)
        setCursor(Qt::ArrowCursor);
    else if (picker().startAt(pixel))
        setCursor(Qt::OpenHandCursor);
    else
        setCursor(picker().equilibriumAt(pixel) ? Qt::PointingHandCursor : Qt::CrossCursor);
    m_callout->setVisible(found.has_value());
    if (!found)
        return;
    m_callout->setText(found->text);
    m_callout->adjustSize();
    const int gap = qRound(14 * m_chart->unit());
    const QPoint at = found->pixel.toPoint();
    const int x = at.x() + gap + m_callout->width() < width() ? at.x() + gap : at.x() - gap - m_callout->width();
    const int y = at.y() - gap - m_callout->height() > 0 ? at.y() - gap - m_callout->height() : at.y() + gap;
    m_callout->move(std::max(0, x), y);
}

void PortraitView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton)
        press(event->position());
}

void PortraitView::mouseMoveEvent(QMouseEvent* event)
{
    if (m_press)
        drag(event->position());
    else
        hover(event->position());
}

void PortraitView::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    drag(event->position());
    release();
}

void PortraitView::wheelEvent(QWheelEvent* event)
{
    constexpr double notch = 120;
    zoomAt(event->position(), std::pow(0.85, event->angleDelta().y() / notch));
}

void PortraitView::contextMenuEvent(QContextMenuEvent* event)
{
    if (!isLive() || m_press)
        return;
    m_callout->hide();
    const bool byMouse = event->reason() == QContextMenuEvent::Mouse;
    if (const std::optional<std::size_t> start =
            byMouse ? picker().startAt(event->pos()) : m_document.selectedStart()) {
        m_document.selectStart(*start);
        emit startMenuRequested(event->globalPos());
    } else {
        emit menuRequested(event->globalPos());
    }
}

void PortraitView::leaveEvent(QEvent* /*event*/)
{
    m_callout->hide();
}

bool PortraitView::event(QEvent* event)
{
    switch (event->type()) {
    case QEvent::TouchBegin:
    case QEvent::TouchUpdate:
    case QEvent::TouchEnd:
    case QEvent::TouchCancel: {
        const auto& touchEvent = *static_cast<QTouchEvent*>(event);
        // A touchpad moves the pointer, and reports its own pinches.
        if (touchEvent.device()->type() == QInputDevice::DeviceType::TouchPad)
            break;
        touch(touchEvent);
        event->accept();
        return true;
    }
    case QEvent::NativeGesture:
        if (const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            gesture->gestureType() == Qt::ZoomNativeGesture) {
            zoomAt(gesture->position(), std::exp(-gesture->value()));
            return true;
        }
        break;
    default: break;
    }
    return QWidget::event(event);
}

void PortraitView::touch(const QTouchEvent& event)
{
    const QList<QEventPoint>& points = event.points();
    if (event.type() == QEvent::TouchCancel)
        m_press.reset();
    if (event.type() == QEvent::TouchEnd || event.type() == QEvent::TouchCancel) {
        m_fingers.reset();
        release();
    } else if (points.size() >= 2) {
        // A second finger makes it a pinch, so no tap follows.
        if (m_press || event.type() == QEvent::TouchBegin)
            m_document.beginDrag();
        m_press.reset();
        const QLineF fingers(points[0].position(), points[1].position());
        if (const std::optional<QLineF> before = std::exchange(m_fingers, fingers))
            pinch(*before, fingers);
    } else if (event.type() == QEvent::TouchBegin) {
        press(points.front().position());
    } else {
        m_fingers.reset();
        drag(points.front().position());
    }
}

void PortraitView::pinch(const QLineF& before, const QLineF& after)
{
    if (!isLive() || before.length() < 1 || after.length() < 1)
        return;
    zoomAt(before.center(), before.length() / after.length());
    panBy(after.center() - before.center());
}

} // namespace phaselab
