#include "ui/portrait/portrait_view.h"

#include "core/text/numbers.h"
#include "ui/canvas/chart.h"
#include "ui/document/edits.h"
#include "ui/portrait/axis_dialog.h"
#include "ui/portrait/callout.h"
#include "ui/portrait/layer.h"

#include <QApplication>
#include <QMouseEvent>
#include <QVBoxLayout>

namespace phaselab {

PortraitView::PortraitView(Document& document, const LiveResults& results, QWidget* parent)
    : QWidget(parent), m_document(document), m_results(results), m_chart(new Chart(Chart::Text::Growing, this)),
      m_callout(new Callout(this))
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

    connect(m_chart, &Chart::redrawn, this, &PortraitView::redrawn);
    connect(&results, &LiveResults::frameChanged, this, &PortraitView::showResults);
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (!allLayers()[i].isSlow)
            continue;
        const auto subject = [i](const Scene& scene, const auto& /*start*/) {
            return allLayers()[i].computation(scene);
        };
        connect(&m_slowLayers.try_emplace(i, document, results, Task::Pace::Live, subject).first->second,
                &Task::changed, this, &PortraitView::showResults);
    }
    connect(&document, &Document::sceneChanged, this, &PortraitView::showResults);
    connect(&document, &Document::selectionChanged, this, &PortraitView::showResults);
    connect(&document, &Document::playheadChanged, this, &PortraitView::showResults);
}

void PortraitView::showResults()
{
    m_callout->dismiss();
    const Scene& scene = m_document.scene();
    for (auto& [row, task] : m_slowLayers)
        task.setWanted(scene.view.layers.*layerTable[row].isOn);
    if (!m_results.frame())
        return;
    Portrait portrait = Portrait::of(m_results.frame(), isLive() ? scene : m_results.frame()->scene);
    if (isLive()) {
        portrait.until = m_document.playhead();
        portrait.selectedStart = m_document.selectedStart();
        portrait.selectedEquilibrium = m_document.selectedEquilibrium();
        for (const auto& [row, task] : m_slowLayers) {
            const auto& stillFits = allLayers()[row].stillFits;
            if (portrait.layers[row].isOn && task.result().value && task.frame()->scene.model == scene.model &&
                (!stillFits || stillFits(task.frame()->scene, scene)))
                portrait.layers[row] = {true, task.result(), !task.isCurrent()};
        }
    }
    if (!m_drawing || portrait != shown())
        m_chart->setDrawing(m_drawing = std::make_shared<PortraitDrawing>(Drawing::Purpose::Window, std::move(portrait),
                                                                          m_drawing.get()));
}

/// Whether the frame has the model and axes of the document, so that a pixel means the same in both.
bool PortraitView::isLive() const
{
    const Scene& scene = m_document.scene();
    const Frame* frame = m_results.frame().get();
    return frame != nullptr && frame->scene.model == scene.model &&
           frame->scene.view.horizontal == scene.view.horizontal && frame->scene.view.vertical == scene.view.vertical;
}

Viewport PortraitView::viewport(std::size_t pane) const
{
    if (pane >= paneCount())
        return {rect(), {0, 1}, {0, 1}};
    // The plane may have moved since it was drawn.
    const Viewport& drawn = m_chart->viewports()[pane];
    const Portrait& portrait = shown();
    const Plane& plane = portrait.plane;
    return portrait.space
               ? drawn
               : viewportOf(drawn.area(), Axis::of(plane.across, plane.scales[0]), Axis::of(plane.up, plane.scales[1]));
}

std::size_t PortraitView::paneCount() const
{
    return m_chart->viewports().size();
}

QPointF PortraitView::pixelOf(StateView state, std::size_t pane) const
{
    return viewport(pane).toPixel(shown().projection().project(state));
}

/// Nothing while the picture is not live.
std::optional<std::size_t> PortraitView::paneAt(QPointF pixel) const
{
    for (std::size_t pane = 0; pane < paneCount() && isLive(); ++pane) {
        if (viewport(pane).area().contains(pixel))
            return pane;
    }
    return std::nullopt;
}

Picker PortraitView::picker(std::size_t pane) const
{
    return {m_drawing->portraitIn(pane), viewport(pane), 11 * m_chart->unit()};
}

/// `base`, moved along the axes that run across and up until it lies under the pixel.
std::optional<State> PortraitView::stateAt(QPointF pixel, std::size_t pane, const State& base) const
{
    const Portrait& portrait = shown();
    if (!portrait.space)
        return portrait.plane.lift(viewport(pane).toRoundPoint(pixel), base);

    const Plane& plane = portrait.plane;
    std::optional<State> state =
        portrait.projection().lift(viewport(pane).toPoint(pixel), base, plane.horizontal, plane.vertical);
    for (const std::size_t i : {plane.horizontal, plane.vertical}) {
        const Range range = portrait.space->box[i];
        if (!state || !range.scaledAbout(range.centre(), 1.06).contains((*state)[i]))
            return std::nullopt;
        (*state)[i] = roundedToResolution(std::clamp((*state)[i], range.low, range.high), range.width() / 200);
    }
    return state;
}

/// Only a slope field has starts at any time. Close to 0, that is what was meant.
double PortraitView::timeAt(QPointF pixel, std::size_t pane) const
{
    if (!shown().plane.hasTimeAxis())
        return m_document.scene().model->startTime;
    const bool isAtZero = std::abs(viewport(pane).toPixel({0, 1}).x() - pixel.x()) < 5 * m_chart->unit();
    return isAtZero ? 0 : viewport(pane).toRoundPoint(pixel).x;
}

/// 0 beneath a pane and 1 to its left, where their numbers stand.
std::optional<std::size_t> PortraitView::axisAt(QPointF pixel) const
{
    for (std::size_t pane = 0; pane < paneCount() && isLive() && !shown().space && !paneAt(pixel); ++pane) {
        const QRectF area = viewport(pane).area();
        if (area.adjusted(0, 0, 0, 44 * m_chart->unit()).contains(pixel))
            return 0;
        if (area.adjusted(-80 * m_chart->unit(), 0, 0, 0).contains(pixel))
            return 1;
    }
    return std::nullopt;
}

void PortraitView::layRow(const Press& press)
{
    const QLineF row(press.origin, press.latest);
    const int gaps = std::max(1, qRound(row.length() / (30 * m_chart->unit())));
    m_document.edit("Add Starts", [&](Scene& scene) {
        while (scene.starts.size() > press.rowFrom)
            removeStart(scene, scene.starts.size() - 1);
        for (int i = 0; i <= gaps; ++i) {
            const QPointF pixel = row.pointAt(1.0 * i / gaps);
            if (const std::optional<State> state = stateAt(pixel, press.pane, shownPlane(scene).slice);
                state && paneAt(pixel) == press.pane)
                setStart(scene, scene.starts.size(), *state, timeAt(pixel, press.pane));
        }
    });
    emit startAdded();
}

void PortraitView::press(QPointF pixel)
{
    m_callout->dismiss();
    const std::optional<std::size_t> pane = paneAt(pixel);
    if (!pane)
        return;
    const std::optional<std::size_t> start = picker(*pane).startAt(pixel);
    m_press = {pixel, pixel, *pane, start};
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
    if (press.rowFrom) {
        layRow(press);
    } else if (!press.start) {
        panBy(moved);
    } else if (*press.start < scene.starts.size()) {
        // Kept inside the axes, where it can be picked up again.
        const QRectF area = viewport(press.pane).area().adjusted(1, 1, -1, -1);
        const QPointF inside(qBound(area.left(), pixel.x(), area.right()),
                             qBound(area.top(), pixel.y(), area.bottom()));
        if (const std::optional<State> state = stateAt(inside, press.pane, scene.starts[*press.start]))
            moveStart(m_document, *press.start, *state,
                      shown().plane.hasTimeAxis() ? timeAt(inside, press.pane) : scene.startTime(*press.start));
    }
}

void PortraitView::release()
{
    const std::optional<Press> press = std::exchange(m_press, std::nullopt);
    m_document.endDrag();
    setCursor(Qt::CrossCursor);
    if (press && !press->isDrag && !press->start && isLive())
        click(press->origin, press->pane);
}

void PortraitView::click(QPointF pixel, std::size_t pane)
{
    if (const std::optional<std::size_t> equilibrium = picker(pane).equilibriumAt(pixel)) {
        m_document.selectEquilibrium(*equilibrium);
        emit equilibriumClicked();
        return;
    }
    const Scene& scene = m_document.scene();
    const State slice = shownPlane(scene).slice;
    if (const std::optional<State> state = stateAt(pixel, pane, slice)) {
        addStart(m_document, *state, timeAt(pixel, pane));
        emit startAdded();
    } else {
        const std::string wall = scene.model->variables[scene.view.depth] + " = " + shortText(slice[scene.view.depth]);
        emit m_document.refused(QString::fromStdString("A click starts in the plane " + wall +
                                                       ", and this one misses it. Turn the box, or click inside it."));
    }
}

void PortraitView::panBy(QPointF pixels)
{
    const QRectF area = viewport().area();
    pan(m_document, -pixels.x() / area.width(), pixels.y() / area.height());
    if (m_document.scene().view.isInSpace)
        emit turned();
}

void PortraitView::zoomAt(QPointF pixel, double factor)
{
    const QRectF area = viewport(paneAt(pixel).value_or(0)).area();
    const auto fraction = [](double offset, double length) { return std::clamp(offset / length, 0.0, 1.0); };
    if (isLive())
        zoom(m_document,
             {fraction(pixel.x() - area.left(), area.width()), fraction(area.bottom() - pixel.y(), area.height())},
             factor, axisAt(pixel));
}

void PortraitView::hover(QPointF pixel)
{
    const std::optional<std::size_t> pane = paneAt(pixel);

    setToolTip(axisAt(pixel) ? "Double-click to set this axis. The wheel zooms it alone." : "");
    if (!pane)
        setCursor(Qt::ArrowCursor);
    else if (picker(*pane).startAt(pixel))
        setCursor(Qt::OpenHandCursor);
    else
        setCursor(picker(*pane).equilibriumAt(pixel) ? Qt::PointingHandCursor : Qt::CrossCursor);
    if (pane)
        m_callout->describe(picker(*pane), pixel, m_chart->unit(), m_drawing);
    else
        m_callout->dismiss();
}

void PortraitView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    press(event->position());
    if (m_press && event->modifiers().testFlag(Qt::ShiftModifier))
        m_press->rowFrom = m_document.scene().starts.size();
}

void PortraitView::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const std::optional<std::size_t> axis = axisAt(event->position()))
        askAboutAxis(m_document, *axis, window());
    else
        mousePressEvent(event);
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
    m_callout->dismiss();
    const bool byMouse = event->reason() == QContextMenuEvent::Mouse;
    if (const std::optional<std::size_t> axis = byMouse ? axisAt(event->pos()) : std::nullopt)
        return askAboutAxis(m_document, *axis, window());
    if (const std::optional<std::size_t> start =
            byMouse ? picker(paneAt(event->pos()).value_or(0)).startAt(event->pos()) : m_document.selectedStart()) {
        m_document.selectStart(*start);
        emit startMenuRequested(event->globalPos());
    } else {
        emit menuRequested(event->globalPos());
    }
}

void PortraitView::leaveEvent(QEvent* /*event*/)
{
    m_callout->dismiss();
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
