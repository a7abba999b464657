#include "ui/canvas/line_mask.h"

#include <QImage>
#include <QtEndian>
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <numbers>

namespace phaselab {

namespace {

constexpr double leastCosine = 1 / std::numbers::sqrt2;

/// Visits the index of each byte that is not 0. Most are, and they are passed over a word at a time.
template <class Visit>
void forEachCovered(const std::uint8_t* bytes, int count, Visit visit)
{
    constexpr int wordLength = sizeof(std::uint64_t);
    for (int first = 0; first < count; first += wordLength) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes + first, wordLength);
        if (std::endian::native == std::endian::big)
            word = qbswap(word);
        while (word != 0) {
            const int byte = std::countr_zero(word) / 8;
            visit(first + byte);
            word &= ~(std::uint64_t{0xFF} << (8 * byte));
        }
    }
}

/// Two channels at a time.
QRgb mixed(QRgb ground, QRgb colour, std::uint32_t cover)
{
    constexpr std::uint32_t everyOther = 0x00FF00FF;
    const std::uint32_t share = cover + cover / 128;
    const auto mix = [share](std::uint32_t a, std::uint32_t b) {
        return ((a & everyOther) * (256 - share) + (b & everyOther) * share) >> 8U & everyOther;
    };
    return mix(ground, colour) | mix(ground >> 8U, colour >> 8U) << 8U;
}

} // namespace

LineMask::LineMask(const QRectF& bounds, double width)
    : m_area(bounds.marginsAdded(QMarginsF(1, 1, 1, 1) * (runLength + widestLine)).toAlignedRect()), m_width(width),
      m_runs(std::size_t{slantCount} * phaseCount)
{
    m_area.setSize(QSize(m_area.width() / runLength + 1, m_area.height() / runLength + 1) * runLength);
    m_rows.resize(static_cast<std::size_t>(m_area.width()) * static_cast<std::size_t>(m_area.height()));
    m_columns.resize(m_rows.size());
    auto run = m_runs.begin();
    for (int slant = 0; slant < slantCount; ++slant) {
        const auto cosine = static_cast<float>(std::lerp(leastCosine, 1.0, slant / (slantCount - 1.0)));
        const auto reach = static_cast<float>(width + 1) / 2;
        for (int phase = 0; phase < phaseCount; ++phase, ++run) {
            const float middle = (runLength - 2) / 2.0F + (static_cast<float>(phase) + 0.5F) / phaseCount;
            for (int i = 0; i < runLength; ++i) {
                const auto cover = static_cast<int>(255 * (reach - std::abs(static_cast<float>(i) - middle) * cosine));
                (*run)[static_cast<std::size_t>(i)] = static_cast<std::uint8_t>(std::clamp(cover, 0, 255));
            }
        }
    }
}

/// Walks along the axis that the segment follows most, and covers a run of pixels across it at each step.
void LineMask::add(const QLineF& segment)
{
    // From here on, whole numbers are the centres of pixels, and x is the axis of the walk.
    QLineF line = segment.translated(-m_area.left() - 0.5, -m_area.top() - 0.5);
    const bool isSteep = std::abs(line.dy()) > std::abs(line.dx());
    if (isSteep)
        line = {line.p1().transposed(), line.p2().transposed()};
    const double slope = line.dx() == 0 ? 0 : line.dy() / line.dx();
    const double cosine = 1 / std::sqrt(1 + slope * slope);
    const int slant = qRound((cosine - leastCosine) / (1 - leastCosine) * (slantCount - 1));
    const Run* runs = m_runs.data() + std::ptrdiff_t{slant} * phaseCount;
    // Running on a little closes the joints.
    const double overlap = std::max(0.5, m_width * cosine / 2);
    const int first = static_cast<int>(std::min(line.x1(), line.x2()) - overlap) + 1;
    const int last = static_cast<int>(std::max(line.x1(), line.x2()) + overlap);

    constexpr std::uint64_t pixel = std::uint64_t{1} << 32U;
    auto middle =
        static_cast<std::uint64_t>(static_cast<std::int64_t>((line.y1() + slope * (first - line.x1())) * pixel));
    const auto rise = static_cast<std::uint64_t>(static_cast<std::int64_t>(slope * pixel));
    const std::ptrdiff_t stride = isSteep ? m_area.width() : m_area.height();
    std::uint8_t* across = (isSteep ? m_rows : m_columns).data() + first * stride - (runLength - 2) / 2;
    for (int x = first; x <= last; ++x, middle += rise, across += stride) {
        const Run& added = runs[middle % pixel / (pixel / phaseCount)];
        Run run;
        std::memcpy(run.data(), across + middle / pixel, runLength);
#pragma GCC unroll 1
        for (std::size_t i = 0; i < runLength; ++i)
            run[i] = run[i] < added[i] ? added[i] : run[i];
        std::memcpy(across + middle / pixel, run.data(), runLength);
    }
}

void LineMask::blendInto(QImage& image, const QRect& clip, QRgb colour)
{
    const std::ptrdiff_t width = m_area.width();
    for (int x = 0; x < m_area.width(); ++x) {
        const std::uint8_t* column = m_columns.data() + std::ptrdiff_t{x} * m_area.height();
        std::uint8_t* top = m_rows.data() + x;
        forEachCovered(column, m_area.height(), [=](int y) { top[y * width] = std::max(top[y * width], column[y]); });
    }
    const QRect shown = m_area & clip & image.rect();
    for (int y = shown.top(); y <= shown.bottom(); ++y) {
        const std::uint8_t* row = m_rows.data() + (y - m_area.top()) * width;
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(y));
        forEachCovered(row, m_area.width(), [=, left = m_area.left()](int x) {
            if (left + x >= shown.left() && left + x <= shown.right())
                pixels[left + x] = mixed(pixels[left + x], colour, row[x]);
        });
    }
}

} // namespace phaselab
