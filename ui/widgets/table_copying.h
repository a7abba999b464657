#pragma once

#include "core/text/table.h"

#include <functional>

class QMenu;
class QTableWidget;
class QWidget;

namespace phaselab {

/// Where a cell keeps its whole text, if it shows a shorter one.
inline constexpr int wholeTextRole = 0x0100;

/// Gives a widget a context menu that copies a table as text or as LaTeX. While it has the focus, Ctrl+C copies text.
QMenu* offerCopying(QWidget* widget, const std::function<Table()>& table, bool hasHeading = true);

/// With the headings that it shows.
Table contentsOf(const QTableWidget& table);

} // namespace phaselab
