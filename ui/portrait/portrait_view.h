#pragma once

#include "ui/document/live_results.h"
#include "ui/portrait/picking.h"
#include "ui/portrait/portrait_drawing.h"

#include <QWidget>

class QTouchEvent;

namespace phaselab {

class Callout;
class Chart;

/// The portrait in the window. It turns mouse, wheel and touch gestures into edits of the document.
class PortraitView : public QWidget {
    Q_OBJECT

public:
    PortraitView(Document& document, const LiveResults& results, QWidget* parent = nullptr);

    /// Between a pane's plane and this widget's pixels, as last drawn.
    Viewport viewport(std::size_t pane = 0) const;
    std::size_t paneCount() const;
    /// Only once there is a frame.
    const Portrait& shown() const { return m_drawing->shown(); }
    /// By their rows in `layerTable`.
    const std::map<std::size_t, Task>& slowLayers() const { return m_slowLayers; }
    /// Where a state appears in a pane.
    QPointF pixelOf(StateView state, std::size_t pane = 0) const;

signals:
    void redrawn();
    /// A click or tap has added a start.
    void startAdded();
    /// A drag has turned the 3-D view.
    void turned();
    void equilibriumClicked();
    /// For the selected start.
    void startMenuRequested(QPoint globalPosition);
    void menuRequested(QPoint globalPosition);

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    /// A button or finger that is down.
    struct Press {
        QPointF origin;
        QPointF latest;
        std::size_t pane = 0;
        std::optional<std::size_t> start;
        bool isDrag = false;
        /// For a drag that lays a row of starts, how many there were before it.
        std::optional<std::size_t> rowFrom = std::nullopt;
    };

    void showResults();
    bool isLive() const;
    std::optional<std::size_t> paneAt(QPointF pixel) const;
    Picker picker(std::size_t pane) const;
    std::optional<State> stateAt(QPointF pixel, std::size_t pane, const State& base) const;

    double timeAt(QPointF pixel, std::size_t pane) const;
    std::optional<std::size_t> axisAt(QPointF pixel) const;
    void layRow(const Press& press);
    void press(QPointF pixel);
    void drag(QPointF pixel);
    void release();
    void click(QPointF pixel, std::size_t pane);
    void touch(const QTouchEvent& event);
    void pinch(const QLineF& before, const QLineF& after);
    void panBy(QPointF pixels);
    void zoomAt(QPointF pixel, double factor);
    void hover(QPointF pixel);

    Document& m_document;
    const LiveResults& m_results;
    std::map<std::size_t, Task> m_slowLayers;
    std::shared_ptr<PortraitDrawing> m_drawing;
    Chart* m_chart;
    Callout* m_callout;
    std::optional<Press> m_press;
    std::optional<QLineF> m_fingers;
};

} // namespace phaselab
