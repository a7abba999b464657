#pragma once

#include <QLineF>
#include <QRect>
#include <QRgb>
#include <array>
#include <cstdint>
#include <vector>

class QImage;

namespace phaselab {

/// How much of each pixel some thin lines of one width cover.
class LineMask {
public:
    /// Wider lines would show their slanted ends.
    static constexpr double widestLine = 6;
    static constexpr int runLength = 16;

    /// In device pixels. Every segment must lie within `bounds`.
    LineMask(const QRectF& bounds, double width);

    void add(const QLineF& segment);

    /// Paints the lines into the part `clip` of an image of 32-bit pixels.
    void blendInto(QImage& image, const QRect& clip, QRgb colour);

private:
    static constexpr int slantCount = 16;
    static constexpr int phaseCount = 32;

    /// The cover of the pixels across a line.
    using Run = std::array<std::uint8_t, runLength>;

    void gatherInRows();

    /// With a margin so wide that no run needs a bounds check, and sides that are multiples of a run.
    QRect m_area;
    double m_width;
    /// Row by row for steep lines, and column by column for flat ones, so that each run is one piece of memory.
    std::vector<std::uint8_t> m_rows;
    std::vector<std::uint8_t> m_columns;
    /// By the line's slant, and by where it passes within a pixel.
    std::vector<Run> m_runs;
};

} // namespace phaselab
