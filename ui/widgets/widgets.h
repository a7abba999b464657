#pragma once

#include "core/results/verdict.h"

#include <QColor>
#include <QLabel>

class QLayout;
class QScrollArea;
class QTableWidget;
class QTableWidgetItem;
class QToolButton;

// Small parts that the panels share. None of them reads text as markup.
namespace phaselab {

QLabel* plainLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);

/// A label that wraps, and takes whatever width it is given.
QLabel* paragraph(const QString& text = {});
/// Keeps a line from breaking inside short brackets, such as those of a point.
QString withWholeBrackets(QString text);

/// A button that looks like a link.
QToolButton* linkButton(const QString& text, const std::function<void()>& act);
/// A message that the user dismisses. It does not wait.
void showMessage(QWidget* parent, const QString& title, const QString& text, bool isProblem = true);
void setTextColour(QWidget* widget, const QColor& colour);

/// Tooltips guess whether text is markup, and this leaves no doubt.
QString plainToolTip(const QString& text);

/// A table to read and to copy but not to edit, without grid or frame.
QTableWidget* quietTable(int columns, bool hasHeading = true);
QTableWidgetItem* setCell(QTableWidget* table, int row, int column, const QString& text, const QColor& colour,
                          const QString& toolTip = {});

/// Makes a table as tall as its rows, up to `mostRows`.
void fitHeight(QTableWidget* table, int mostRows);

/// Puts the controls inside `group` after `previous` in the tab order, and returns the last of them.
QWidget* chainTabOrder(QWidget* previous, QWidget* group);

/// Removes a layout's widgets. They are deleted later, as one of them may be the cause.
void clearLayout(QLayout* layout);

/// A panel scrolls when the screen is too low for it.
QScrollArea* scrolling(QWidget* content, QPalette::ColorRole background);

} // namespace phaselab
