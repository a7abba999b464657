#pragma once

#include <QRectF>

#include <algorithm>
#include <cmath>
#include <vector>

namespace phaselab {

/// A number for each square cell of a rectangle. Points beyond it fall in the nearest cell.
class PixelGrid {
public:
    PixelGrid(const QRectF& area, double cellSize)
        : m_origin(area.topLeft()), m_cellSize(cellSize), m_columns(cellsOver(area.width())),
          m_rows(cellsOver(area.height())), m_cells(m_columns * m_rows)
    {
    }

    double cellSize() const { return m_cellSize; }
    float& at(QPointF point) { return m_cells[rowOf(point.y()) * m_columns + columnOf(point.x())]; }

    /// Marks the cell of a point, and returns whether it was free.
    bool claim(QPointF point) { return at(point)++ == 0; }

    template <class Visit>
    void forEachIn(const QRectF& box, Visit visit)
    {
        const std::size_t firstColumn = columnOf(box.left());
        const std::size_t lastColumn = columnOf(box.right());
        for (std::size_t row = rowOf(box.top()), lastRow = rowOf(box.bottom()); row <= lastRow; ++row) {
            for (std::size_t column = firstColumn; column <= lastColumn; ++column)
                visit(m_cells[row * m_columns + column]);
        }
    }

private:
    std::size_t cellsOver(double length) const
    {
        return static_cast<std::size_t>(std::max(0.0, length) / m_cellSize) + 1;
    }
    std::size_t cellOf(double offset, std::size_t count) const
    {
        return static_cast<std::size_t>(std::clamp(offset / m_cellSize, 0.0, static_cast<double>(count - 1)));
    }
    std::size_t columnOf(double x) const { return cellOf(x - m_origin.x(), m_columns); }
    std::size_t rowOf(double y) const { return cellOf(y - m_origin.y(), m_rows); }

    QPointF m_origin;
    double m_cellSize;
    std::size_t m_columns;
    std::size_t m_rows;
    std::vector<float> m_cells;
};

} // namespace phaselab
