#include "ui/widgets/widgets.h"

#include "ui/canvas/style.h"
#include "ui/widgets/table_copying.h"

#include <QHeaderView>
#include <QLayout>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QTableWidget>
#include <QToolButton>

namespace phaselab {

QLabel* plainLabel(const QString& text)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* headingLabel(const QString& text)
{
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    return label;
}

QLabel* paragraph(const QString& text)
{
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

QString withWholeBrackets(QString text)
{
    static const QRegularExpression shortBrackets(R"(\([^()]{1,16}\))");
    for (const QRegularExpressionMatch& match : shortBrackets.globalMatch(text))
        text.replace(match.capturedStart(), match.capturedLength(), match.captured().replace(' ', QChar::Nbsp));
    return text;
}

QToolButton* linkButton(const QString& text, const std::function<void()>& act)
{
    auto* button = new QToolButton;
    button->setObjectName("link");
    button->setText(text);
    button->setCursor(Qt::PointingHandCursor);
    QObject::connect(button, &QToolButton::clicked, button, act);
    return button;
}

void showMessage(QWidget* parent, const QString& title, const QString& text, bool isProblem)
{
    auto* box =
        new QMessageBox(isProblem ? QMessageBox::Warning : QMessageBox::NoIcon, title, text, QMessageBox::Ok, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    box->open();
}

void setTextColour(QWidget* widget, const QColor& colour)
{
    QPalette palette = widget->palette();
    if (palette.color(QPalette::Active, QPalette::WindowText) == colour)
        return;
    for (const QPalette::ColorGroup group : {QPalette::Active, QPalette::Inactive})
        palette.setColor(group, QPalette::WindowText, colour);
    widget->setPalette(palette);
}

QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? text : "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

QTableWidget* quietTable(int columns, bool hasHeading)
{
    auto* table = new QTableWidget(0, columns);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setSelectionMode(QAbstractItemView::NoSelection);
    table->setTabKeyNavigation(false);
    table->setShowGrid(false);
    table->setFrameShape(QFrame::NoFrame);
    table->setWordWrap(false);
    table->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table->verticalHeader()->hide();
    table->verticalHeader()->setMinimumSectionSize(1);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() * 3 / 2);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table->horizontalHeader()->setSectionsClickable(false);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->horizontalHeader()->setStretchLastSection(true);
    table->horizontalHeader()->setHidden(!hasHeading);
    offerCopying(
        table, [table] { return contentsOf(*table); }, hasHeading);
    return table;
}

QTableWidgetItem* setCell(QTableWidget* table, int row, int column, const QString& text, const QColor& colour,
                          const QString& toolTip)
{
    if (table->item(row, column) == nullptr)
        table->setItem(row, column, new QTableWidgetItem);
    QTableWidgetItem* item = table->item(row, column);
    item->setText(text);
    item->setForeground(table->isEnabled() ? colour : colours().rule);
    item->setToolTip(plainToolTip(toolTip));
    return item;
}

void fitHeight(QTableWidget* table, int mostRows)
{
    const QHeaderView* header = table->horizontalHeader();
    const int rows = std::clamp(table->rowCount(), 1, mostRows);
    const bool scrolls = table->horizontalScrollBarPolicy() == Qt::ScrollBarAlwaysOn;
    table->setFixedHeight((scrolls ? table->horizontalScrollBar()->sizeHint().height() : 0) +
                          (header->isHidden() ? 0 : header->sizeHint().height()) +
                          rows * table->verticalHeader()->defaultSectionSize());
}

QWidget* chainTabOrder(QWidget* previous, QWidget* group)
{
    for (QWidget* control : group->findChildren<QWidget*>()) {
        if ((control->focusPolicy() & Qt::TabFocus) != 0 && control->window() == previous->window())
            QWidget::setTabOrder(std::exchange(previous, control), control);
    }
    return previous;
}

void clearLayout(QLayout* layout)
{
    while (const QLayoutItem* item = layout->takeAt(0)) {
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->deleteLater();
        }
        delete item;
    }
}

QScrollArea* scrolling(QWidget* content, QPalette::ColorRole background)
{
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidget(content);
    area->setMinimumWidth(17 * area->fontInfo().pixelSize());
    content->setBackgroundRole(background);
    return area;
}

} // namespace phaselab
