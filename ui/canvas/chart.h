#pragma once

#include "ui/canvas/drawing.h"

#include <QWidget>

namespace phaselab {

/// Shows a drawing, with QCustomPlot's axes, ticks and buffering round its panes. It takes no input itself.
class Chart : public QWidget {
    Q_OBJECT

public:
    /// Whether text grows a little when there is much room.
    enum class Text : std::uint8_t { AsTheWindow, Growing };

    /// The drawing must outlive the chart's painting.
    explicit Chart(Drawing& drawing, Text text = Text::AsTheWindow, QWidget* parent = nullptr);

    /// One for each pane, as last drawn.
    const std::vector<Viewport>& viewports() const;
    /// Redraws once before the next paint, however often it is asked.
    void invalidate();

    /// Paints a drawing with a plot of its own, which leaves the window alone. A figure is one design at any size.
    static void paintFigure(Drawing& drawing, QPaintDevice& device, QSize size);

signals:
    void redrawn();

private:
    /// Keeps QCustomPlot, which is slow to compile, out of this header.
    class Plot;

    Plot* m_plot;
};

} // namespace phaselab
