#include "ui/plot/chart.h"

#include "core/text/numbers.h"
#include "ui/plot/style.h"

namespace phaselab {
namespace {

class Ticker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override
    {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        return pickClosest(mantissa, {1, 2, 5, 10}) * magnitude;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override
    {
        return QString::fromStdString(shortText(tick, 14));
    }
};

} // namespace

class Chart::Layer : public QCPLayerable {
public:
    Layer(Chart& chart, bool isContent)
        : QCPLayerable(&chart, isContent ? "main" : "legend"), m_chart(chart), m_isContent(isContent)
    {
    }

protected:
    QRect clipRect() const override
    {
        return m_isContent ? m_chart.projection().area().toAlignedRect() : m_chart.viewport();
    }

    // QCustomPlot's own switch would also shift everything by half a pixel.
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override
    {
        painter->setAntialiasing(false);
        painter->setRenderHint(QPainter::Antialiasing);
    }

    void draw(QCPPainter* painter) override
    {
        if (m_isContent)
            m_chart.paintContent(*painter);
        else
            m_chart.paintMargins(*painter);
    }

private:
    Chart& m_chart;
    bool m_isContent;
};

Chart::Chart(QWidget* parent) : QCustomPlot(parent)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setFocusPolicy(Qt::NoFocus);
    // With one buffer there is one image to clear and to copy in each frame.
    layer("overlay")->setMode(QCPLayer::lmLogical);
    for (QCPAxis* axis : {xAxis, yAxis, xAxis2, yAxis2}) {
        axis->setVisible(true);
        axis->grid()->setVisible(false);
        axis->setTicker(QSharedPointer<Ticker>::create());
        axis->setNumberFormat("g");
        axis->setSubTicks(false);
        axis->setTickLabelColor(colours::mutedInk);
        axis->setLabelColor(colours::ink);
    }
    for (QCPAxis* axis : {xAxis2, yAxis2}) {
        axis->setTicks(false);
        axis->setTickLabels(false);
    }
    new Layer(*this, true);
    new Layer(*this, false);
    connect(this, &QCustomPlot::beforeReplot, this, [this] {
        // QCustomPlot reads the ratio only when constructed, and the window may have moved to another screen since.
        setBufferDevicePixelRatio(devicePixelRatio());
        arrange(size());
    });
}

Projection Chart::projection() const
{
    const QRect box = axisRect()->rect();
    return {QRectF(box.left() + 0.5, box.top() - 0.5, std::max(1, box.width()), std::max(1, box.height())),
            {xAxis->range().lower, xAxis->range().upper},
            {yAxis->range().lower, yAxis->range().upper}};
}

void Chart::invalidate()
{
    m_isInvalid = true;
    update();
}

void Chart::paintEvent(QPaintEvent* event)
{
    if (std::exchange(m_isInvalid, false)) {
        // Replotting asks for a paint, and this is that paint.
        setAttribute(Qt::WA_UpdatesDisabled);
        replot(rpQueuedRefresh);
        setAttribute(Qt::WA_UpdatesDisabled, false);
    }
    QCustomPlot::paintEvent(event);
}

QImage Chart::toImage(QSize size)
{
    QImage image(size, QImage::Format_RGB32);
    if (image.isNull())
        return image;
    image.fill(colours::paper);
    arrange(size);
    QCPPainter painter(&image);
    toPainter(&painter, size.width(), size.height());
    return image;
}

void Chart::setUnit(double unit, QSize size)
{
    xAxis->ticker()->setTickCount(std::max(3, qRound(size.width() / (90 * unit))));
    yAxis->ticker()->setTickCount(std::max(3, qRound(size.height() / (80 * unit))));
    if (std::exchange(m_unit, unit) == unit)
        return;
    for (QCPAxis* axis : {xAxis, yAxis, xAxis2, yAxis2}) {
        axis->setBasePen(QPen(colours::rule, std::max(1.0, std::floor(unit))));
        axis->setTickPen(axis->basePen());
        axis->setTickLength(0, qRound(4 * unit));
        axis->setTickLabelFont(chartFont(0.95 * unit));
        axis->setTickLabelPadding(qRound(3 * unit));
        axis->setLabelFont(chartFont(1.05 * unit));
        axis->setLabelPadding(qRound(2 * unit));
        axis->setPadding(qRound(4 * unit));
    }
}

} // namespace phaselab
