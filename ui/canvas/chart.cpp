#include "ui/canvas/chart.h"

#include "core/text/numbers.h"

#include <QVBoxLayout>

#include <qcustomplot.h>

namespace phaselab {

namespace {

class Ticker : public QCPAxisTicker {
public:
    bool isLogarithmic = false;

protected:
    double getTickStep(const QCPRange& range) override
    {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        const double step = pickClosest(mantissa, {1, 2, 5, 10}) * magnitude;
        return isLogarithmic ? std::max(step, 1.0) : step;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override
    {
        if (isLogarithmic && std::abs(tick) > 3.5)
            return QString::fromStdString("1e" + shortText(tick));
        return QString::fromStdString(shortText(isLogarithmic ? std::pow(10, tick) : tick, 14));
    }
};

void styleAxis(QCPAxis& axis, double unit)
{
    axis.setBasePen(QPen(colours().rule, std::max(1.0, std::floor(unit))));
    axis.setTickPen(axis.basePen());
    axis.setTickLength(0, qRound(4 * unit));
    axis.setTickLabelFont(chartFont(0.95 * unit));
    axis.setTickLabelColor(colours().mutedInk);
    axis.setTickLabelPadding(qRound(3 * unit));
    axis.setLabelFont(chartFont(1.05 * unit));
    axis.setLabelColor(colours().ink);
    axis.setLabelPadding(qRound(2 * unit));
    axis.setPadding(qRound(4 * unit));
}

void describeAxis(QCPAxis& axis, const Axis& wanted, double roomForNumbers)
{
    axis.setRange(wanted.range.low, wanted.range.high);
    axis.setLabel(wanted.title);
    axis.setTickLabels(wanted.hasNumbers);
    axis.ticker()->setTickCount(std::max(3, qRound(roomForNumbers)));
    axis.ticker().staticCast<Ticker>()->isLogarithmic = wanted.isLogarithmic;
}

} // namespace

class Chart::Plot : public QCustomPlot {
public:
    Plot(Drawing& drawing, QWidget* parent) : QCustomPlot(parent), m_drawing(drawing)
    {
        // With one buffer there is one image to clear and to copy in each frame.
        layer("overlay")->setMode(QCPLayer::lmLogical);
        plotLayout()->clear();
        new Layer(*this, true);
        new Layer(*this, false);
    }

    ~Plot() override { qDeleteAll(m_rects); }
    Plot(const Plot&) = delete;
    Plot& operator=(const Plot&) = delete;

    const std::vector<Viewport>& viewports() const { return m_viewports; }

    void invalidate()
    {
        m_isInvalid = true;
        update();
    }

    void arrange(QSize size, double unit)
    {
        setBackground(colours().paper);
        const std::vector<Pane>& panes = m_drawing.layOut(size, unit);
        while (m_rects.size() < panes.size())
            m_rects.push_back(newAxisRect());
        m_viewports.clear();
        for (std::size_t i = 0; i < m_rects.size(); ++i) {
            m_rects[i]->setVisible(i < panes.size() && panes[i].hasAxes);
            if (i < panes.size())
                m_viewports.emplace_back(place(*m_rects[i], panes[i], unit), panes[i].across.range, panes[i].up.range);
        }
    }

protected:
    /// QCustomPlot would redraw at once, at every size that a layout passes through.
    void resizeEvent(QResizeEvent* /*event*/) override
    {
        setViewport(rect());
        invalidate();
    }

    void paintEvent(QPaintEvent* event) override
    {
        if (std::exchange(m_isInvalid, false)) {
            // Replotting asks for a paint, and this is that paint.
            setAttribute(Qt::WA_UpdatesDisabled);
            replot(rpQueuedRefresh);
            setAttribute(Qt::WA_UpdatesDisabled, false);
        }
        QCustomPlot::paintEvent(event);
    }

private:
    /// The panes lie under the axes, and the titles over them.
    class Layer : public QCPLayerable {
    public:
        Layer(Plot& plot, bool isContent)
            : QCPLayerable(&plot, isContent ? "main" : "legend"), m_plot(plot), m_isContent(isContent)
        {
        }

    protected:
        // QCustomPlot's own switch would also shift everything by half a pixel.
        void applyDefaultAntialiasingHint(QCPPainter* painter) const override
        {
            painter->setAntialiasing(false);
            painter->setRenderHint(QPainter::Antialiasing);
        }

        void draw(QCPPainter* painter) override
        {
            if (!m_isContent)
                return m_plot.m_drawing.paintTitles(*painter, m_plot.m_viewports);
            for (std::size_t i = 0; i < m_plot.m_viewports.size(); ++i) {
                painter->setClipRect(m_plot.m_viewports[i].area().toAlignedRect());
                m_plot.m_drawing.paintPane(*painter, i, m_plot.m_viewports[i]);
            }
        }

    private:
        Plot& m_plot;
        bool m_isContent;
    };

    QCPAxisRect* newAxisRect()
    {
        auto* rect = new QCPAxisRect(this);
        rect->setAutoMargins(QCP::msLeft);
        for (QCPAxis* axis : rect->axes()) {
            axis->setVisible(true);
            axis->setLayer("axes");
            axis->grid()->setVisible(false);
            axis->setTicker(QSharedPointer<Ticker>::create());
            axis->setNumberFormat("g");
            axis->setSubTicks(false);
            const bool isBare = axis->axisType() == QCPAxis::atTop || axis->axisType() == QCPAxis::atRight;
            axis->setTicks(!isBare);
            axis->setTickLabels(!isBare);
        }
        return rect;
    }

    /// Returns the inside.
    static QRectF place(QCPAxisRect& rect, const Pane& pane, double unit)
    {
        QRect box = pane.box.marginsRemoved(pane.margins).toRect();
        if (pane.hasAxes) {
            for (QCPAxis* axis : rect.axes())
                styleAxis(*axis, unit);
            describeAxis(*rect.axis(QCPAxis::atBottom), pane.across, box.width() / (80 * unit));
            describeAxis(*rect.axis(QCPAxis::atLeft), pane.up, box.height() / (66 * unit));
            rect.setOuterRect(pane.box.toRect());
            rect.setMargins(pane.margins.toMargins());
            rect.setMinimumMargins(pane.margins.toMargins());
            rect.update(QCPLayoutElement::upPreparation);
            rect.update(QCPLayoutElement::upMargins);
            box = rect.rect();
        }
        return {box.left() + 0.5, box.top() - 0.5, std::max(1.0, 1.0 * box.width()), std::max(1.0, 1.0 * box.height())};
    }

    Drawing& m_drawing;
    std::vector<QCPAxisRect*> m_rects;
    std::vector<Viewport> m_viewports;
    bool m_isInvalid = false;
};

Chart::Chart(Drawing& drawing, Text text, QWidget* parent) : QWidget(parent), m_plot(new Plot(drawing, this))
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);

    connect(m_plot, &QCustomPlot::beforeReplot, this, [this, text] {
        // QCustomPlot reads the ratio only when constructed, and the window may have moved to another screen since.
        m_plot->setBufferDevicePixelRatio(devicePixelRatio());
        const double side = std::sqrt(1.0 * m_plot->width() * m_plot->height());
        const double grown = text == Text::Growing ? std::min(side / 680, 2.5) : 0;
        m_plot->arrange(m_plot->size(), std::max(fontInfo().pixelSize() / 12.0, grown));
    });
    connect(m_plot, &QCustomPlot::afterReplot, this, &Chart::redrawn);
}

const std::vector<Viewport>& Chart::viewports() const
{
    return m_plot->viewports();
}

void Chart::invalidate()
{
    m_plot->invalidate();
}

void Chart::paintFigure(Drawing& drawing, QPaintDevice& device, QSize size)
{
    Plot plot(drawing, nullptr);
    plot.arrange(size, std::max(std::sqrt(1.0 * size.width() * size.height()) / 640, 0.25));
    QCPPainter painter(&device);
    if (painter.paintEngine()->type() != QPaintEngine::Raster)
        painter.setMode(QCPPainter::pmVectorized);
    plot.toPainter(&painter, size.width(), size.height());
}

} // namespace phaselab
