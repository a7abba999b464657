#pragma once

#include "ui/plot/projection.h"

#include <qcustomplot.h>

namespace phaselab {

/// QCustomPlot's axes, ticks and buffering, around content that a subclass paints in one pass. It takes no input
/// itself.
///
/// This header is slow to compile, so only sources in this folder include it.
class Chart : public QCustomPlot {
public:
    explicit Chart(QWidget* parent = nullptr);

    /// As last drawn.
    Projection projection() const;

    /// Redraws once before the next paint, however often it is asked.
    void invalidate();

    QImage toImage(QSize size);

protected:
    /// Sets the ranges and margins for a chart of this size.
    virtual void arrange(QSize size) = 0;
    /// Clipped to the axes.
    virtual void paintContent(QPainter& painter) = 0;
    virtual void paintMargins(QPainter& painter) = 0;

    double unit() const { return m_unit; }

    /// Scales text and lines, and gives the axes about one number for every 70 units.
    void setUnit(double unit, QSize size);

    void paintEvent(QPaintEvent* event) override;

private:
    class Layer;

    double m_unit = 0;
    bool m_isInvalid = false;
};

} // namespace phaselab
