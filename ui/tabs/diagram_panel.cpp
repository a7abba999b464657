#include "ui/tabs/diagram_panel.h"

#include "ui/canvas/chart.h"
#include "ui/document/document.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMouseEvent>

namespace phaselab {

QComboBox* narrowChooser(const QString& name)
{
    auto* chooser = new QComboBox;
    chooser->setObjectName(name);
    chooser->setAccessibleName(name);
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    chooser->setMinimumContentsLength(2);
    chooser->setMinimumWidth(5 * chooser->fontMetrics().height() / 2);
    return chooser;
}

SweptValueEditor::SweptValueEditor(const QString& valueName, const QString& name)
    : m_parameter(narrowChooser(valueName)), m_from(new NumberField), m_to(new NumberField)
{
    m_from->setAccessibleName(name + " from");
    m_to->setAccessibleName(name + " to");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(m_parameter, 1);
    row->addWidget(m_from);
    row->addWidget(plainLabel("to"));
    row->addWidget(m_to);
    for (NumberField* field : {m_from, m_to})
        field->setFixedWidth(fontMetrics().horizontalAdvance("0.000") + 10);

    connect(m_parameter, &QComboBox::activated, this,
            [this](int index) { emit edited({m_parameter->itemData(index).toString().toStdString()}); });
    // An end that passes the other takes it along, so that the two can be typed in either order.
    connect(m_from, &NumberField::entered, this, [this](double low) {
        const Range old = *m_shown.range;
        emit edited({m_shown.parameter, Range{low, low < old.high ? old.high : low + old.width()}});
    });
    connect(m_to, &NumberField::entered, this, [this](double high) {
        const Range old = *m_shown.range;
        const double lower = m_shown.parameter.empty() ? high / 100 : high - old.width();
        emit edited({m_shown.parameter, Range{high > old.low ? old.low : lower, high}});
    });
}

void SweptValueEditor::display(const Scene& scene, const SweptValue& swept)
{
    if (std::exchange(m_model, scene.model) != scene.model) {
        m_parameter->clear();
        m_parameter->addItem(std::ranges::count(scene.parameters, "h", &Parameter::name) > 0 ? "step" : "h", QString());
        for (const std::size_t i : parametersByName(scene))
            m_parameter->addItem(QString::fromStdString(scene.parameters[i].name),
                                 QString::fromStdString(scene.parameters[i].name));
    }
    m_shown = {swept.parameter, rangeOf(scene, swept)};
    m_parameter->setCurrentIndex(std::max(0, m_parameter->findData(QString::fromStdString(swept.parameter))));
    m_from->setValue(m_shown.range->low);
    m_to->setValue(m_shown.range->high);
}

DiagramPanel::DiagramPanel(Document& document, const LiveResults& results, Tab tab, const QString& description)
    : ChartPanel(document, results, tab, description), m_document(document), m_hover(plainLabel())
{
    m_hover->setParent(this);
    m_hover->setObjectName("hover");
    m_hover->setWordWrap(true);
    m_hover->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_hover->hide();
    setMouseTracking(true);
    connect(&document, &Document::sceneChanged, m_hover, &QWidget::hide);
}

void DiagramPanel::addRow(QWidget* first, QWidget* second, QWidget* third)
{
    auto* row = new QHBoxLayout;
    row->setContentsMargins(5, 0, 5, 0);
    row->setSpacing(4);
    row->addWidget(first, third != nullptr ? 1 : 0);
    row->addWidget(second, third != nullptr ? 0 : 1);
    if (third != nullptr)
        row->addWidget(third, 2);
    static_cast<QVBoxLayout*>(layout())->insertLayout(layout()->count() - 1, row);
}

std::optional<std::size_t> DiagramPanel::paneAt(QPointF position) const
{
    for (std::size_t pane = 0; pane < chart().viewports().size() && task().isCurrent(); ++pane) {
        if (chart().viewports()[pane].area().contains(chart().mapFrom(this, position)))
            return pane;
    }
    return std::nullopt;
}

void DiagramPanel::showHover(QPointF position)
{
    constexpr int gap = 16;
    const std::optional<std::size_t> pane = paneAt(position);
    m_hover->setText(pane ? describeAt(*pane, chart().viewports()[*pane], chart().mapFrom(this, position)) : QString());
    m_hover->setVisible(!m_hover->text().isEmpty());
    const int across = std::min(width(), m_hover->fontMetrics().size(0, m_hover->text()).width() + gap);
    m_hover->resize(across, m_hover->heightForWidth(across));
    const QPoint at = position.toPoint();
    const bool fitsBelow = at.y() + gap + m_hover->height() <= height();
    m_hover->move(std::clamp(at.x() - across / 2, 0, width() - across),
                  fitsBelow ? at.y() + gap : at.y() - gap - m_hover->height());
    m_hover->raise();
}

void DiagramPanel::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton || m_draggedPane)
        return;
    m_draggedPane = paneAt(event->position());
    if (m_draggedPane) {
        m_document.beginDrag();
        mouseMoveEvent(event);
    }
}

void DiagramPanel::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_draggedPane)
        showHover(event->position());
    else if (*m_draggedPane < chart().viewports().size() && task().isCurrent())
        setValuesAt(*m_draggedPane, Viewport(chart().viewports()[*m_draggedPane]),
                    chart().mapFrom(this, event->position()));
}

void DiagramPanel::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && std::exchange(m_draggedPane, std::nullopt))
        m_document.endDrag();
}

void DiagramPanel::leaveEvent(QEvent* /*event*/)
{
    m_hover->hide();
}

} // namespace phaselab
