#include "ui/tabs/plane/plane_drawing.h"

#include "ui/canvas/colours.h"
#include "ui/canvas/stroke.h"

#include <QPainter>

namespace phaselab {

namespace {

QColor colourOfCurve(Bifurcation::Kind kind)
{
    return kind == Bifurcation::Kind::Fold   ? colours().ink
           : kind == Bifurcation::Kind::Flip ? colours().keyword
                                             : colours().accent;
}

} // namespace

QPointF pixelOf(const ParameterPlane& plane, const ValuePair& values, const Viewport& viewport)
{
    const std::vector<SweptAxis>& axes = plane.swept.family.axes;
    return viewport.toPixel({coordinateOf(axes[0], values[0]), coordinateOf(axes[1], values[1])});
}

PlaneDrawing::PlaneDrawing(const TabContent& content)
    : DiagramDrawing(content.purpose, content.frame), m_plane(content.result.as<ParameterPlane>()),
      m_regions(m_plane->regions.regions)
{
    std::ranges::transform(planeAxesOf(content.request.scene), m_present.begin(),
                           [&](const SweptValue& axis) { return presentValueOf(content.request.scene, axis); });
    std::ranges::sort(m_regions, std::less());
}

QColor PlaneDrawing::colourOfRegion(const Region& region) const
{
    constexpr std::array<QRgb, 8> stable{0xC9E0F5, 0xE0D3F2, 0xC5EBE8, 0xF5D9EA,
                                         0xE6DFCB, 0xA9C8E8, 0xC7B5E3, 0xDDEBB8};
    switch (region.finding) {
    case Region::Finding::Stable: {
        const auto first = std::ranges::find(m_regions, region.finding, &Region::finding);
        return tinted(
            stable.at(static_cast<std::size_t>(std::ranges::find(m_regions, region) - first) % stable.size()));
    }
    case Region::Finding::NothingStable: return tinted(0xFDF0C8);
    case Region::Finding::Agrees: return tinted(0xC6E9D2);
    case Region::Finding::Disagrees: return tinted(0xF8CFC9);
    case Region::Finding::Undecided: return colours().grid;
    default: return colours().paper;
    }
}

void PlaneDrawing::describe(Legend& legend) const
{
    const std::vector<SweptAxis>& axes = m_plane->swept.family.axes;
    if (isFigure() && axes[0].parameter && axes[1].parameter && m_plane->diagrams.size() > 1)
        legend.addStepSize(scene());
    for (const Region& region : m_regions) {
        if (region.finding != Region::Finding::DoesNotApply)
            legend.addSwatch(colourOfRegion(region), QString::fromStdString(titleOf(region, scene().model->variables)));
    }
    const auto hasStops = [](const ParameterPlane::Panel& panel) {
        return std::ranges::any_of(panel.curves, [](const BifurcationCurve& curve) {
            return !std::ranges::all_of(curve.stopped, std::ranges::empty);
        });
    };
    if (std::ranges::any_of(m_plane->diagrams, hasStops))
        describeStops(legend);
    for (const std::string& remark : m_plane->remarks)
        legend.addText(remark, colours().mutedInk);
}

std::vector<Pane> PlaneDrawing::arrange(const QRectF& room)
{
    const std::size_t count = std::min(m_plane->diagrams.size(), mostPanes);
    // Side by side in a narrow tab, the margins would take most of the room.
    const bool isNarrow = room.width() < 480 * unit() && count <= 4;
    return panesIn(room, m_plane->swept, count, isNarrow ? 1 : gridIn(room, count).second, axisOf(m_plane->swept, 1));
}

void PlaneDrawing::paintRegions(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    const RegionMaps& maps = m_plane->regions;
    if (maps.cells.empty())
        return;
    std::vector<QRgb> palette;
    std::ranges::transform(maps.regions, std::back_inserter(palette),
                           [this](const Region& each) { return colourOfRegion(each).rgb(); });
    const int side = static_cast<int>(maps.side);
    QImage image(side, side, QImage::Format_RGB32);
    for (int cell = 0; cell < side * side; ++cell)
        image.setPixel(cell % side, side - 1 - cell / side, palette[maps.cells[pane][static_cast<std::size_t>(cell)]]);
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(viewport.area(), image);
    painter.restore();
    const auto applies = [&](std::uint16_t cell) {
        return maps.regions[cell].finding != Region::Finding::DoesNotApply;
    };
    if (std::ranges::none_of(maps.cells[pane], applies))
        paintRemark(painter, viewport.area(), "It does not apply to this system.");
}

Segments PlaneDrawing::linesOf(const BifurcationCurve& curve, const Viewport& viewport) const
{
    PolylineClipper clipper(viewport.area(), pixelOf(*m_plane, curve.points.front(), viewport));
    for (const ValuePair& values : curve.points)
        clipper.lineTo(pixelOf(*m_plane, values, viewport));
    return clipper.finish();
}

void PlaneDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    const ParameterPlane::Panel& panel = m_plane->diagrams[pane];
    const QRectF& area = viewport.area();
    LabelMemory memory;
    LabelLayout labels(area, 0.95 * unit(), memory);
    paintRegions(painter, pane, viewport);
    for (const BifurcationCurve& curve :
         pane > 0 ? std::span(m_plane->diagrams[0].curves) : std::span<const BifurcationCurve>())
        stroke(painter, dashed(linesOf(curve, viewport), 4 * unit(), 5 * unit()), colours().mutedInk, unit());
    std::map<Bifurcation::Kind, Segments> longest;
    for (const BifurcationCurve& curve : panel.curves) {
        const Segments lines = linesOf(curve, viewport);
        stroke(painter, lines, colourOfCurve(curve.kind), 2 * unit());
        labels.avoid(lines);
        if (lines.size() > longest[curve.kind].size())
            longest[curve.kind] = lines;
        for (const std::size_t end : {0U, 1U}) {
            if (!curve.stopped.at(end).empty())
                paintStop(painter, pixelOf(*m_plane, end == 0 ? curve.points.front() : curve.points.back(), viewport));
        }
    }
    const QPointF present = pixelOf(*m_plane, m_present, viewport);
    const bool showsPresent = area.adjusted(-1, -1, 1, 1).contains(present);
    if (showsPresent)
        labels.block({present - QPointF(6, 6) * unit(), QSizeF(12, 12) * unit()});
    for (const SpecialPoint& each : panel.specialPoints) {
        const QPointF pixel = pixelOf(*m_plane, each.values, viewport);
        labels.avoidMark(pixel, 6 * unit());
        labels.place({QString::number(pixel.x()), {{titleOf(each.kind), colours().ink}}, {pixel}, 6 * unit()});
    }
    for (const auto& [kind, lines] : longest) {
        const QString title = QString::fromStdString(titleOf(kind));
        labels.placeAlong(lines, {title, {{title, colourOfCurve(kind)}}, {}, 2 * unit()});
    }
    labels.draw(painter);
    constexpr std::array markers{Marker::Up, Marker::Square, Marker::Diamond};
    for (const SpecialPoint& each : panel.specialPoints)
        drawMarker(painter, {colours().ink, markers.at(static_cast<std::size_t>(each.kind)), true},
                   pixelOf(*m_plane, each.values, viewport), 4.5 * unit());
    if (showsPresent) {
        painter.setPen(QPen(colours().onHandle, 1.2 * unit()));
        painter.setBrush(colours().handle);
        painter.drawEllipse(present, 5 * unit(), 5 * unit());
    }
}

} // namespace phaselab
