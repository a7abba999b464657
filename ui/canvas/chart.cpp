#include "ui/canvas/chart.h"

#include "core/text/numbers.h"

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

    /// Less than two powers of ten have ticks at 1, 2 and 5, and less than one as a linear axis would.
    QVector<double> createTickVector(double step, const QCPRange& range) override
    {
        if (!isLogarithmic || range.size() > 2.2)
            return QCPAxisTicker::createTickVector(step, range);
        const QCPRange values(std::pow(10, range.lower), std::pow(10, range.upper));
        QVector<double> ticks;
        if (range.size() < 0.8)
            ticks = QCPAxisTicker::createTickVector(cleanMantissa(values.size() / tickCount()), values);
        for (int decade = qFloor(range.lower); range.size() >= 0.8 && decade <= range.upper; ++decade)
            ticks << std::pow(10, decade) << 2 * std::pow(10, decade) << 5 * std::pow(10, decade);
        ticks.removeIf([](double value) { return value <= 0; });
        std::ranges::transform(ticks, ticks.begin(), [](double value) { return std::log10(value); });
        return ticks;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override
    {
        if (isLogarithmic && std::abs(tick) > 3.5 && std::abs(std::remainder(tick, 1)) < tolerance::longRounding)
            return QString::fromStdString("1e" + shortText(tick));
        return QString::fromStdString(shortText(isLogarithmic ? std::pow(10, tick) : tick, isLogarithmic ? 12 : 14));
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

void paintContent(QPainter& painter, const Drawing& drawing, QSize size, const std::vector<Viewport>& viewports)
{
    painter.fillRect(QRect({}, size), colours().paper);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t i = 0; i < viewports.size(); ++i) {
        painter.setClipRect(viewports[i].area().toAlignedRect());
        drawing.paintPane(painter, i, viewports[i]);
    }
    painter.setClipRect(QRect({}, size));
    drawing.paintTitles(painter, viewports);
    painter.setClipping(false);
    painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace

/// It is never shown, and only paints.
class Chart::Axes : public QCustomPlot {
public:
    Axes()
    {
        plotLayout()->clear();
        setBackground(Qt::NoBrush);
    }
    ~Axes() override { qDeleteAll(m_rects); }

    void arrange(Drawing& drawing, QSize size, double unit)
    {
        const std::vector<Pane>& panes = drawing.layOut(size, unit);
        while (m_rects.size() < panes.size())
            m_rects.push_back(newAxisRect());
        m_size = size;
        viewports.clear();
        // Panes above one another share the widest margin, so that their axes line up.
        std::map<double, double> leftEdges;
        for (std::size_t i = 0; i < m_rects.size(); ++i) {
            m_rects[i]->setVisible(i < panes.size() && panes[i].hasAxes);
            if (!m_rects[i]->visible())
                continue;
            double& edge = leftEdges[panes[i].box.left()];
            edge = std::max(edge, std::floor(place(*m_rects[i], panes[i], unit).left()));
        }
        for (std::size_t i = 0; i < panes.size(); ++i) {
            Pane pane = panes[i];
            if (pane.hasAxes)
                pane.margins.setLeft(
                    std::max(pane.margins.left(), leftEdges[pane.box.left()] - pane.box.toRect().left()));
            const bool isSettled =
                pane.hasAxes && !pane.hasEqualScales && pane.margins.toMargins().left() <= m_rects[i]->margins().left();
            viewports.push_back(
                viewportOf(isSettled ? insideOf(m_rects[i]->rect()) : place(*m_rects[i], withItsShape(pane), unit),
                           pane.across, pane.up));
        }
    }

    void paint(QCPPainter& painter) { toPainter(&painter, m_size.width(), m_size.height()); }

    std::vector<Viewport> viewports;

private:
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
        return insideOf(box);
    }

    static QRectF insideOf(QRect box)
    {
        return {box.left() + 0.5, box.top() - 0.5, std::max(1.0, 1.0 * box.width()), std::max(1.0, 1.0 * box.height())};
    }

    static Pane withItsShape(Pane pane)
    {
        const QSizeF inside = pane.box.marginsRemoved(pane.margins).size();
        if (!pane.hasEqualScales || inside.isEmpty())
            return pane;
        const QSizeF shape(std::clamp(pane.across.range.width() / pane.up.range.width(), 0.02, 50.0), 1);
        const QSizeF spare = (inside - shape.scaled(inside, Qt::KeepAspectRatio)) / 2;
        pane.box.adjust(spare.width(), spare.height(), -spare.width(), -spare.height());
        return pane;
    }

    std::vector<QCPAxisRect*> m_rects;
    QSize m_size;
};

Chart::Chart(Text text, QWidget* parent)
    : QWidget(parent), m_text(text), m_axes(std::make_unique<Axes>()),
      m_painting([this](QImage image, double /*progress*/) { finishPainting(std::move(image)); },
                 [this](const QString& problem) { finishPainting(m_image, problem); })
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

Chart::~Chart() = default;

double Chart::unit() const
{
    const double grown = m_text == Text::Growing ? std::min(std::sqrt(1.0 * width() * height()) / 680, 2.5) : 0;
    return std::max(fontInfo().pixelSize() / 12.0, grown);
}

void Chart::setDrawing(std::shared_ptr<Drawing> drawing)
{
    m_drawing = std::move(drawing);
    // One change sends several signals, so painting waits for the last.
    if (!std::exchange(m_isStale, true))
        QMetaObject::invokeMethod(this, &Chart::startPainting, Qt::QueuedConnection);
}

void Chart::startPainting()
{
    // Laying out changes the drawing and the axes, so it waits for the painting that uses them.
    if (!m_isStale || m_painting.isBusy() || size().isEmpty())
        return;
    m_isStale = false;
    m_axes->arrange(*m_drawing, size(), unit());
    if (m_spare.size() != size() * devicePixelRatio())
        m_spare = QImage(size() * devicePixelRatio(), QImage::Format_RGB32);
    m_spare.setDevicePixelRatio(devicePixelRatio());
    m_painting.request([this, drawing = m_drawing, size = size(), viewports = m_axes->viewports,
                        theme = currentTheme()](const auto&... /*unused*/) {
        const ThemeScope scope(theme);
        QImage image = std::move(m_spare);
        QPainter painter(&image);
        paintContent(painter, *drawing, size, viewports);
        painter.end();
        return image;
    });
}

void Chart::finishPainting(QImage image, const QString& problem)
{
    QCPPainter painter(&image);
    m_axes->paint(painter);
    if (!problem.isEmpty()) {
        painter.fillRect(rect(), colours().paper);
        painter.setPen(colours().bad);
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, "The picture could not be drawn: " + problem);
    }
    painter.end();
    m_spare = std::exchange(m_image, std::move(image));
    m_viewports = m_axes->viewports;
    update();
    emit redrawn();
    startPainting();
}

void Chart::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    // The window has a new size, or has moved to another screen.
    if (m_image.size() != size() * devicePixelRatio()) {
        painter.fillRect(rect(), colours().paper);
        if (m_drawing && !m_painting.isBusy())
            setDrawing(m_drawing);
    }
    painter.drawImage(QPoint(), m_image);
}

void Chart::paintFigure(Drawing& drawing, QPaintDevice& device, QSize size)
{
    Axes axes;
    axes.arrange(drawing, size, std::max(std::sqrt(1.0 * size.width() * size.height()) / 640, 0.25));
    QCPPainter painter(&device);
    if (painter.paintEngine()->type() != QPaintEngine::Raster)
        painter.setMode(QCPPainter::pmVectorized);
    paintContent(painter, drawing, size, axes.viewports);
    axes.paint(painter);
}

} // namespace phaselab
