#include "app/text_table.h"

#include <QString>

#include <algorithm>

namespace phaselab {

std::string tableText(const Table& table)
{
    const auto widthOf = [](const std::string& cell) {
        return static_cast<std::size_t>(QString::fromStdString(cell).size());
    };
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i + 1 < row.size(); ++i)
            widths[i] = std::max(widths[i], widthOf(row[i]));
    }
    std::string text;
    for (const auto& row : table) {
        text += "  ";
        for (std::size_t i = 0; i < row.size(); ++i)
            text += row[i] + (i + 1 < row.size() ? std::string(widths[i] - widthOf(row[i]) + 3, ' ') : "\n");
    }
    return text;
}

} // namespace phaselab
