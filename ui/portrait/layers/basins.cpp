#include "ui/portrait/layers/basins.h"

#include <QPaintEngine>
#include <QPainter>

#include <set>

#include "core/results/basins.h"
#include "ui/portrait/layer.h"

namespace phaselab {

namespace {

/// What tells cells apart in the picture, in the order of the legend.
using Shade = std::pair<Fate, int>;

/// Colours and names follow the numbers that the equilibria have in the picture.
class Shades {
public:
    Shades(const Basins& basins, const Frame& frame)
    {
        const std::vector<Equilibrium>& shown = frame.stability.equilibria.isolated;
        const State scale = widthsOf(frame.scene.home);
        for (std::size_t i = 0; i < basins.equilibria.size() && !frame.stability.numbers.empty(); ++i) {
            const auto nearest = std::ranges::min_element(shown, {}, [&](const Equilibrium& each) {
                return scaledDistance(each.point, basins.equilibria[i], scale);
            });
            m_numbers.push_back(
                static_cast<int>(frame.stability.numberOf(static_cast<std::size_t>(nearest - shown.begin()))));
        }
    }

    Shade operator()(const BasinMap::Cell& cell) const
    {
        if (cell.equilibrium < 0)
            return {cell.outcome->fate, std::numeric_limits<int>::max()};
        return {cell.outcome->fate,
                m_numbers.empty() ? cell.equilibrium : m_numbers[static_cast<std::size_t>(cell.equilibrium)]};
    }

private:
    std::vector<int> m_numbers;
};

/// Pale, so that orbits stand out. Cool colours are equilibria.
QColor colourOf(Shade shade)
{
    constexpr std::array<QRgb, 6> ofEquilibria{0xC9E9C5, 0xC4DFF6, 0xD9D2F2, 0x9AD8C4, 0xE3EDB4, 0xA0B4EC};
    switch (shade.first) {
    case Fate::Equilibrium:
        return tinted(shade.second == std::numeric_limits<int>::max()
                          ? 0xDDE6EA
                          : ofEquilibria.at(static_cast<std::size_t>(shade.second) % ofEquilibria.size()));
    case Fate::Spurious: return tinted(0xF3C4E4);
    case Fate::Oscillating: return tinted(0xFDEFB8);
    case Fate::Diverged: return tinted(0xF8C6B4);
    case Fate::Failed: return tinted(0xC4C4C4);
    case Fate::Undecided: break;
    }
    return colours().paper;
}

QString nameOf(Shade shade)
{
    switch (shade.first) {
    case Fate::Equilibrium:
        return shade.second == std::numeric_limits<int>::max()
                   ? "settles elsewhere"
                   : "to " + QString::fromStdString(equilibriumName(static_cast<std::size_t>(shade.second)));
    case Fate::Spurious: return "false rest";
    case Fate::Oscillating: return "oscillates";
    case Fate::Diverged: return "grows without bound or blows up";
    case Fate::Failed: return "breaks down";
    case Fate::Undecided: break;
    }
    return "undecided";
}

const Basins* basinsOf(const Portrait& portrait)
{
    return portrait.layer(&Layers::basins).result.as<Basins>().get();
}

const BasinMap& mapOf(const Portrait& portrait)
{
    return basinsOf(portrait)->mapFor(portrait.onlyScheme.value_or(portrait.basinScheme));
}

/// A run that lies squarely on the last one only makes that taller.
void addRun(std::vector<QRectF>& boxes, const QRectF& run)
{
    if (!boxes.empty() && boxes.back().left() == run.left() && boxes.back().right() == run.right() &&
        boxes.back().top() <= run.bottom())
        boxes.back().setTop(run.top());
    else
        boxes.push_back(run);
}

void fill(QPainter& painter, const std::vector<QRectF>& boxes, const QColor& colour)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRects(boxes.data(), static_cast<int>(boxes.size()));
}

void paintDots(QPainter& painter, const Basins& basins, const BasinMap& map, const QRectF& whole, const QRectF& area,
               double unit)
{
    const QRectF shown = whole & area;
    const double spacing = std::round(7 * unit) + 1;
    const double size = std::max(1.0, std::round(1.6 * unit));
    std::vector<QRectF> dots;
    for (int row = 0; (row + 0.5) * spacing < shown.height(); ++row) {
        const double y = shown.top() + (row + 0.5) * spacing;
        const auto cellRow = std::min(basins.rows - 1, static_cast<std::size_t>((whole.bottom() - y) / whole.height() *
                                                                                static_cast<double>(basins.rows)));
        for (int column = 0; (column + 0.5) * spacing < shown.width(); ++column) {
            const double x = shown.left() + (column + 0.5) * spacing;
            const auto cellColumn =
                std::min(basins.columns - 1, static_cast<std::size_t>((x - whole.left()) / whole.width() *
                                                                      static_cast<double>(basins.columns)));
            if (const auto& outcome = map.cells[cellRow * basins.columns + cellColumn].outcome;
                outcome && outcome->goesNegative)
                dots.emplace_back(std::round(x), std::round(y), size, size);
        }
    }
    fill(painter, dots, colours().bad);
}

/// Colours a pane by fate, and dots the starts that go negative.
void paintBasins(QPainter& painter, const Portrait& portrait, const Viewport& viewport, double unit)
{
    const Basins& basins = *basinsOf(portrait);
    const BasinMap& map = mapOf(portrait);
    const Plane& plane = basins.plane;
    const Shades shadeOf(basins, *portrait.frame);
    const QRectF whole(viewport.toPixel({plane.across.low, plane.up.high}),
                       viewport.toPixel({plane.across.high, plane.up.low}));
    const auto edge = [](double from, double to, std::size_t index, std::size_t count) {
        return std::round(std::lerp(from, to, static_cast<double>(index) / static_cast<double>(count)));
    };

    // Runs of equal cells are rectangles, which suits a vector file as well as the screen.
    std::map<Shade, std::vector<QRectF>> runs;
    // A viewer of vector files shows seams between rows unless they overlap.
    const double overlap = painter.paintEngine()->type() == QPaintEngine::Raster ? 0 : 1;
    for (std::size_t row = 0; row < basins.rows; ++row) {
        const BasinMap::Cell* cells = &map.cells[row * basins.columns];
        for (std::size_t first = 0, end = 0; first < basins.columns; first = end) {
            const auto isAlike = [&](const BasinMap::Cell& cell) {
                return cell.outcome && cells[first].outcome && shadeOf(cell) == shadeOf(cells[first]);
            };
            for (end = first + 1; end < basins.columns && isAlike(cells[end]);)
                ++end;

            const QRectF run(QPointF(edge(whole.left(), whole.right(), first, basins.columns),
                                     edge(whole.bottom(), whole.top(), row + 1, basins.rows) - overlap),
                             QPointF(edge(whole.left(), whole.right(), end, basins.columns),
                                     edge(whole.bottom(), whole.top(), row, basins.rows)));
            if (cells[first].outcome)
                addRun(runs[shadeOf(cells[first])], run & viewport.area());
        }
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const auto& [shade, boxes] : runs)
        fill(painter, boxes, colourOf(shade));
    if (portrait.frame->problem->isOfPopulations)
        paintDots(painter, basins, map, whole, viewport.area(), unit);
    painter.setRenderHint(QPainter::Antialiasing);
}

/// The colours that occur, on a row of their own.
void describeBasins(Legend& legend, const Portrait& portrait, const LayerState& state)
{
    legend.breakRow();
    const std::vector<ConfiguredScheme>& schemes = portrait.frame->problem->schemes;
    const bool isOfScheme =
        basinsOf(portrait) && &mapOf(portrait) != &basinsOf(portrait)->truth && portrait.basinScheme < schemes.size();
    legend.addText(portrait.isSideBySide
                       ? "Basins"
                       : "Basins of " + (isOfScheme ? schemes[portrait.basinScheme].title() : "the true system"),
                   colours().ink, true);
    if (!basinsOf(portrait))
        return legend.addText("computing…", colours().mutedInk);

    std::vector<const BasinMap*> maps{portrait.isSideBySide ? &basinsOf(portrait)->truth : &mapOf(portrait)};
    for (std::size_t i = 0; portrait.isSideBySide && i < basinsOf(portrait)->ofScheme.size(); ++i)
        maps.push_back(&basinsOf(portrait)->ofScheme[i]);
    const Shades shadeOf(*basinsOf(portrait), *portrait.frame);
    std::set<Shade> shades;
    bool goesNegative = false;
    for (const BasinMap* map : maps) {
        std::optional<Shade> last;
        for (const BasinMap::Cell& cell : map->cells) {
            if (cell.outcome && last != shadeOf(cell))
                last = *shades.insert(shadeOf(cell)).first;
            goesNegative = goesNegative || (cell.outcome && cell.outcome->goesNegative);
        }
    }
    for (const Shade& shade : shades) {
        if (shades.size() <= 12 || shade.first != Fate::Equilibrium)
            legend.addSwatch(colourOf(shade), nameOf(shade));
    }
    if (goesNegative && portrait.frame->problem->isOfPopulations)
        legend.addText("⁘ goes negative", colours().bad);
    if (state.isStale || !basinsOf(portrait)->isFinal)
        legend.addText(state.isStale ? "updating…" : "sharpening…", colours().mutedInk);
}

bool hasTheSameMaps(const Scene& a, const Scene& b)
{
    const auto entry = [](const SchemeChoice& choice) { return std::pair(choice.id, choice.shown); };
    return a.view.horizontal == b.view.horizontal && a.view.vertical == b.view.vertical &&
           std::ranges::equal(a.schemes, b.schemes, {}, entry, entry);
}

} // namespace

Layer basinsLayer()
{
    const auto computation = [](const Scene& scene) {
        return scene.view.isInSpace ? AnyComputation() : basinsFor(scene);
    };
    const auto layOut = [](PaneLayout& pane, const LayerState& /*state*/) {
        pane.paint(Depth::Fill,
                   [&](QPainter& painter) { paintBasins(painter, pane.portrait, pane.viewport, pane.unit); });
    };
    return {computation, layOut, describeBasins, {}, true, hasTheSameMaps};
}

QString shareText(const Portrait& portrait, std::size_t scheme)
{
    if (!basinsOf(portrait) || scheme >= basinsOf(portrait)->ofScheme.size() ||
        !basinsOf(portrait)->ofScheme[scheme].share)
        return {};
    const BasinMap& map = basinsOf(portrait)->ofScheme[scheme];
    // 100% and 0% are kept for all and none.
    const double percent =
        *map.share > 0 && *map.share < 1 ? std::clamp(100 * *map.share, 1.0, 99.0) : 100 * *map.share;
    return QString("true fate on %1%").arg(qRound(percent)) +
           (map.undecided >= 0.01 ? QString(", %1% open").arg(qRound(100 * map.undecided)) : "");
}

} // namespace phaselab
