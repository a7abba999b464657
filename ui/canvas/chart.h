#pragma once

#include "ui/canvas/drawing.h"
#include "ui/jobs/job.h"

#include <QWidget>

namespace phaselab {

/// Shows a drawing. Its panes are painted into an image off the window's thread, and QCustomPlot adds the axes. It
/// takes no input itself.
class Chart : public QWidget {
    Q_OBJECT

public:
    /// Whether text grows a little when there is much room.
    enum class Text : std::uint8_t { AsTheWindow, Growing };

    explicit Chart(Text text = Text::AsTheWindow, QWidget* parent = nullptr);
    ~Chart() override;

    /// Of those that arrive while one is being painted, only the last is painted. A drawing serves one chart.
    void setDrawing(std::shared_ptr<Drawing> drawing);
    /// Whether the newest drawing is what it shows.
    bool isUpToDate() const { return !m_isStale && !m_painting.isBusy(); }
    /// One for each pane, as last drawn.
    const std::vector<Viewport>& viewports() const { return m_viewports; }
    double unit() const;

    /// Paints a drawing on this thread. A figure is one design at any size.
    static void paintFigure(Drawing& drawing, QPaintDevice& device, QSize size);

signals:
    void redrawn();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// Keeps QCustomPlot, which is slow to compile, out of this header.
    class Axes;

    void startPainting();
    void finishPainting(QImage image, const QString& problem = {});

    Text m_text;
    std::unique_ptr<Axes> m_axes;
    std::shared_ptr<Drawing> m_drawing;
    std::vector<Viewport> m_viewports;
    QImage m_image;
    /// The one before, whose memory is used again. It is the job's while that is busy.
    QImage m_spare;
    bool m_isStale = false;
    Job<QImage> m_painting;
};

} // namespace phaselab
