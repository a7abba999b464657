#pragma once

#include "ui/document/worker.h"
#include "ui/plot/picking.h"

#include <QWidget>

class QLabel;
class QTouchEvent;

namespace phaselab {

class PortraitChart;

/// The portrait in the window. It turns mouse, wheel and touch gestures into edits of the document.
class PortraitView : public QWidget {
    Q_OBJECT

public:
    PortraitView(Document& document, const Worker& worker, QWidget* parent = nullptr);

    /// Between state and this widget's pixels, as last drawn.
    Projection projection() const;

signals:
    void redrawn();
    /// A click or tap has added a start.
    void startAdded();
    void equilibriumClicked();
    /// For the selected start.
    void startMenuRequested(QPoint globalPosition);
    void menuRequested(QPoint globalPosition);

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    /// A button or finger that is down.
    struct Press {
        QPointF origin;
        QPointF latest;
        std::optional<std::size_t> start;
        bool isDrag = false;
    };

    void showResults();
    bool isLive() const;
    Picker picker() const;

    void press(QPointF pixel);
    void drag(QPointF pixel);
    void release();
    void click(QPointF pixel);
    void touch(const QTouchEvent& event);
    void pinch(const QLineF& before, const QLineF& after);
    void panBy(QPointF pixels);
    void zoomAt(QPointF pixel, double factor);
    void hover(QPointF pixel);

    Document& m_document;
    const Worker& m_worker;
    PortraitChart* m_chart;
    QLabel* m_callout;
    std::optional<Press> m_press;
    std::optional<QLineF> m_fingers;
};

} // namespace phaselab
