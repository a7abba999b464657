#pragma once

#include <QLineF>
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

    /// Visits one cell for each column or row that a line crosses.
    template <class Visit>
    void forEachAlong(const QLineF& line, Visit visit)
    {
        const QPointF from = (line.p1() - m_origin) / m_cellSize;
        const QPointF whole = (line.p2() - line.p1()) / m_cellSize;
        const int samples = static_cast<int>(std::max(std::abs(whole.x()), std::abs(whole.y()))) + 1;
        const QPointF step = whole / samples;
        for (int i = 0; i < samples; ++i) {
            const QPointF point = from + i * step;
            visit(m_cells[nearest(point.y(), m_rows) * m_columns + nearest(point.x(), m_columns)]);
        }
    }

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
    static std::size_t nearest(double cells, std::size_t count)
    {
        return static_cast<std::size_t>(static_cast<int>(std::clamp(cells, 0.0, static_cast<double>(count - 1))));
    }
    std::size_t columnOf(double x) const { return nearest((x - m_origin.x()) / m_cellSize, m_columns); }
    std::size_t rowOf(double y) const { return nearest((y - m_origin.y()) / m_cellSize, m_rows); }

    QPointF m_origin;
    double m_cellSize;
    std::size_t m_columns;
    std::size_t m_rows;
    std::vector<float> m_cells;
};

} // namespace phaselab
