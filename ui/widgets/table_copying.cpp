#include "ui/widgets/table_copying.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QMenu>
#include <QTableWidget>

namespace phaselab {

static_assert(wholeTextRole == Qt::UserRole);

QMenu* offerCopying(QWidget* widget, const std::function<Table()>& table, bool hasHeading)
{
    const auto copy = [](const std::string& text) { QApplication::clipboard()->setText(QString::fromStdString(text)); };
    auto* menu = new QMenu(widget);
    QAction* asText = menu->addAction("Copy Table as &Text", widget, [=] { copy(separatedText(table(), "\t")); });
    asText->setShortcut(QKeySequence::Copy);
    asText->setShortcutContext(Qt::WidgetShortcut);
    widget->addAction(asText);
    menu->addAction("Copy Table as &LaTeX", widget, [=] { copy(latexText(table(), hasHeading)); });
    widget->setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(widget, &QWidget::customContextMenuRequested, menu, [=](QPoint position) {
        const auto* area = qobject_cast<QAbstractScrollArea*>(widget);
        menu->popup((area != nullptr ? area->viewport() : widget)->mapToGlobal(position));
    });
    return menu;
}

Table contentsOf(const QTableWidget& table)
{
    const auto textOf = [](const QTableWidgetItem* item) {
        if (item == nullptr)
            return std::string();
        const QVariant whole = item->data(wholeTextRole);
        return (whole.isValid() ? whole.toString() : item->text()).simplified().toStdString();
    };
    Table contents;
    for (int row = table.horizontalHeader()->isHidden() ? 0 : -1; row < table.rowCount(); ++row) {
        std::vector<std::string>& cells = contents.emplace_back();
        if (!table.verticalHeader()->isHidden())
            cells.push_back(row < 0 ? "" : textOf(table.verticalHeaderItem(row)));
        for (int column = 0; column < table.columnCount(); ++column)
            cells.push_back(textOf(row < 0 ? table.horizontalHeaderItem(column) : table.item(row, column)));
    }
    return contents;
}

} // namespace phaselab
