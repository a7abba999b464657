#include "ui/widgets/value_slider.h"

#include "core/language/typesetting.h"
#include "core/text/input_error.h"
#include "core/text/numbers.h"
#include "ui/widgets/range_dialog.h"
#include "ui/widgets/widgets.h"

#include <QContextMenuEvent>
#include <QHBoxLayout>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QSlider>
#include <QStyleOptionSlider>

namespace phaselab {
namespace {

constexpr int positions = 1000;

/// Brackets a drag from the very press: `sliderPressed` comes only after a click on the groove has moved the handle.
class DragSlider : public QSlider {
public:
    explicit DragSlider(ValueSlider& owner) : QSlider(Qt::Horizontal), m_owner(owner)
    {
        setRange(0, positions);
        setSingleStep(positions / 100);
        setPageStep(positions / 10);
        setFocusPolicy(Qt::StrongFocus);
    }

protected:
    void mousePressEvent(QMouseEvent* event) override
    {
        if (event->button() == Qt::RightButton)
            return event->accept();
        m_owner.setRunning(false);
        if (event->buttons() == event->button())
            emit m_owner.dragBegan();
        QSlider::mousePressEvent(event);
    }

    void mouseReleaseEvent(QMouseEvent* event) override
    {
        QSlider::mouseReleaseEvent(event);
        if (event->buttons() == Qt::NoButton && !m_owner.isRunning())
            emit m_owner.dragEnded();
    }

    void hideEvent(QHideEvent* event) override
    {
        if (isSliderDown())
            emit m_owner.dragEnded();
        QSlider::hideEvent(event);
    }

    /// Scrolling the panel must not change the values that pass under the pointer.
    void wheelEvent(QWheelEvent* event) override
    {
        if (hasFocus())
            QSlider::wheelEvent(event);
        else
            event->ignore();
    }

private:
    ValueSlider& m_owner;
};

} // namespace

ValueSlider::ValueSlider(const QString& name, Scale scale)
    : m_scale(scale), m_name(plainLabel(name)), m_slider(new DragSlider(*this)), m_field(new NumberField)
{
    setObjectName(name);
    m_slider->setAccessibleName(name);
    m_field->setAccessibleName("Value of " + name);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_name);
    layout->addWidget(m_slider, 1);
    layout->addWidget(m_field);
    setNameWidth(fontMetrics().horizontalAdvance("W"));

    connect(m_slider, &QSlider::valueChanged, this, [this](int position) { emit slid(valueAt(position)); });
    connect(m_field, &NumberField::entered, this, [this](double value) {
        setRunning(false);
        emit entered(value);
    });
    connect(&m_clock, &QTimer::timeout, this, &ValueSlider::advance);
}

void ValueSlider::setRunning(bool isRunning)
{
    if (isRunning == this->isRunning())
        return;
    if (isRunning) {
        m_firstPlace = 1.0 * m_slider->value() / positions;
        m_running.start();
        m_clock.start(std::chrono::milliseconds(30));
        emit dragBegan();
    } else {
        m_clock.stop();
        emit dragEnded();
    }
}

void ValueSlider::advance()
{
    constexpr double millisecondsAcross = 6000;
    const double way = m_firstPlace + static_cast<double>(m_running.elapsed()) / millisecondsAcross;
    m_slider->setValue(qRound(std::abs(std::remainder(way, 2)) * positions));
}

void ValueSlider::hideEvent(QHideEvent* /*event*/)
{
    setRunning(false);
}

void ValueSlider::contextMenuEvent(QContextMenuEvent* event)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    QAction* run = menu->addAction("&Run by Itself", this, &ValueSlider::setRunning);
    run->setCheckable(true);
    run->setChecked(isRunning());
    if (m_offersLimits) {
        menu->addAction("&Limits…", this, [this] {
            setRunning(false);
            auto* dialog = new RangeDialog("Limits of " + objectName(), m_range, window());
            connect(this, &QObject::destroyed, dialog, &QDialog::reject);
            dialog->ask([this](Range range) {
                if (m_scale == Scale::Logarithmic && range.low < tiny)
                    throw InputError("This slider needs limits above 0.");
                emit limitsEntered(range);
            });
        });
    }
    menu->popup(event->globalPos());
}

void ValueSlider::setNameWidth(int width)
{
    m_name->setFixedWidth(width);
    m_name->setText(fontMetrics().elidedText(QString::fromStdString(asMathematics(objectName().toStdString())),
                                             Qt::ElideRight, width + 1));
}

void ValueSlider::display(double value, Range range)
{
    // A running slider gives way to any other change of its value, such as undo.
    if (isRunning() && value != valueAt(m_slider->value()) && value != m_field->value())
        setRunning(false);
    m_field->setValue(value);
    if (m_slider->isSliderDown() || isRunning())
        return;
    if (std::exchange(m_range, range) != range)
        update();
    if (valueAt(m_slider->value()) != value) {
        const QSignalBlocker blocker(m_slider);
        m_slider->setValue(positionOf(value));
    }
}

void ValueSlider::setMarks(std::vector<Mark> marks)
{
    if (marks != m_marks) {
        m_marks = std::move(marks);
        update();
    }
}

void ValueSlider::paintEvent(QPaintEvent* /*event*/)
{
    QStyleOptionSlider option;
    option.initFrom(m_slider);
    option.orientation = Qt::Horizontal;
    const double handle =
        m_slider->style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, m_slider).width();
    const QRectF groove = QRectF(m_slider->geometry()).adjusted(handle / 2, 0, -handle / 2, 0);
    const double size = 0.5 * fontInfo().pixelSize();

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    for (const Mark& mark : m_marks) {
        if (!m_range.contains(mark.value))
            continue;
        const QPointF tip(groove.left() + groove.width() * positionOf(mark.value) / positions, groove.center().y() + 3);
        painter.setBrush(mark.colour);
        painter.drawPolygon(QPolygonF({tip, tip + QPointF(0.7, 1.4) * size, tip + QPointF(-0.7, 1.4) * size}));
    }
}

/// Rounded, so that a slider gives numbers that a teacher can say aloud.
double ValueSlider::valueAt(int position) const
{
    if (position == 0 || position == positions)
        return position == 0 ? m_range.low : m_range.high;
    const double fraction = static_cast<double>(position) / positions;
    const bool isLinear = m_scale == Scale::Linear;
    const double exact = isLinear ? m_range.at(fraction) : m_range.low * std::pow(m_range.high / m_range.low, fraction);
    const double rounded = roundedToResolution(exact, isLinear ? m_range.width() / 100 : exact / 30);
    return std::clamp(rounded, m_range.low, m_range.high);
}

int ValueSlider::positionOf(double value) const
{
    const double fraction = m_scale == Scale::Linear
                                ? (value - m_range.low) / m_range.width()
                                : std::log(value / m_range.low) / std::log(m_range.high / m_range.low);
    return fraction > 0 ? qRound(std::min(fraction, 1.0) * positions) : 0;
}

} // namespace phaselab
