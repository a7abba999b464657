#include "ui/canvas/line_mask.h"

#include <QImage>
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <functional>
#include <numbers>
#include <numeric>

namespace phaselab {

namespace {

constexpr double leastCosine = 1 / std::numbers::sqrt2;

// These loops have fixed lengths and no branches, so that the compiler puts them in vector registers.
constexpr std::ptrdiff_t side = LineMask::runLength;
using Tile = std::array<std::uint8_t, side * side>;

template <std::size_t count>
bool isBlank(const std::uint8_t* bytes)
{
    std::array<std::uint64_t, count / sizeof(std::uint64_t)> words{};
    std::memcpy(words.data(), bytes, count);
    return std::accumulate(words.begin(), words.end(), std::uint64_t{0}, std::bit_or()) == 0;
}

void cover(std::uint8_t* __restrict run, const std::uint8_t* __restrict added)
{
#pragma GCC unroll 1
    for (std::ptrdiff_t i = 0; i < side; ++i)
        run[i] = run[i] < added[i] ? added[i] : run[i];
}

/// Each perfect shuffle turns the bits of an index by one place, so four swap its row and its column.
void transpose(Tile& tile)
{
    for (int turn = 0; turn < 4; ++turn) {
        const Tile before = tile;
        for (std::size_t i = 0; i < tile.size() / 2; ++i) {
            tile[2 * i] = before[i];
            tile[2 * i + 1] = before[i + tile.size() / 2];
        }
    }
}

using Channels = std::array<std::uint8_t, side * sizeof(QRgb)>;

void blend(std::uint8_t* __restrict pixels, const std::uint8_t* __restrict run, const Channels& ink)
{
    Channels covers;
    for (std::size_t i = 0; i < side; ++i)
        covers[4 * i] = covers[4 * i + 1] = covers[4 * i + 2] = covers[4 * i + 3] = run[i];
    for (std::size_t i = 0; i < ink.size(); ++i) {
        const auto share = static_cast<std::uint16_t>(covers[i] + covers[i] / 128);
        pixels[i] =
            static_cast<std::uint8_t>(static_cast<std::uint16_t>(pixels[i] * (256 - share) + ink[i] * share) / 256);
    }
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
                const auto shade = static_cast<int>(255 * (reach - std::abs(static_cast<float>(i) - middle) * cosine));
                (*run)[static_cast<std::size_t>(i)] = static_cast<std::uint8_t>(std::clamp(shade, 0, 255));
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
    for (int x = first; x <= last; ++x, middle += rise, across += stride)
        cover(across + middle / pixel, runs[middle % pixel / (pixel / phaseCount)].data());
}

void LineMask::gatherInRows()
{
    const std::ptrdiff_t width = m_area.width();
    const std::ptrdiff_t height = m_area.height();
    Tile tile;
    for (std::ptrdiff_t x = 0; x < width; x += side) {
        for (std::ptrdiff_t y = 0; y < height; y += side) {
            for (std::ptrdiff_t i = 0; i < side; ++i)
                std::memcpy(tile.data() + i * side, m_columns.data() + (x + i) * height + y, side);
            if (isBlank<sizeof(Tile)>(tile.data()))
                continue;
            transpose(tile);
            for (std::ptrdiff_t i = 0; i < side; ++i)
                cover(m_rows.data() + (y + i) * width + x, tile.data() + i * side);
        }
    }
}

void LineMask::blendInto(QImage& image, const QRect& clip, QRgb colour)
{
    gatherInRows();
    std::array<QRgb, side> colours{};
    colours.fill(colour);
    const auto ink = std::bit_cast<Channels>(colours);
    const QRect shown = m_area & clip & image.rect();
    const std::ptrdiff_t width = shown.width();
    for (int y = shown.top(); y <= shown.bottom(); ++y) {
        const std::uint8_t* row =
            m_rows.data() + std::ptrdiff_t{y - m_area.top()} * m_area.width() + (shown.left() - m_area.left());
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(y)) + shown.left();
        std::ptrdiff_t x = 0;
        for (; x + side <= width; x += side) {
            if (!isBlank<side>(row + x))
                blend(reinterpret_cast<std::uint8_t*>(pixels + x), row + x, ink);
        }
        // The last few may end the image, and the mask.
        Run run{};
        std::copy(row + x, row + width, run.begin());
        std::copy(pixels + x, pixels + width, colours.begin());
        blend(reinterpret_cast<std::uint8_t*>(colours.data()), run.data(), ink);
        std::copy_n(colours.begin(), width - x, pixels + x);
    }
}

} // namespace phaselab
