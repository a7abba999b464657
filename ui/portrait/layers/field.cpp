#include "ui/portrait/layer.h"

namespace phaselab {
namespace {

void drawField(QPainter& painter, const PaneLayout& pane, const DirectionField& field)
{
    const auto strideFor = [&](double pixels) {
        return std::clamp<std::size_t>(static_cast<std::size_t>(std::lround(32 * pane.unit * Lattice::side / pixels)),
                                       2, 32);
    };
    const std::size_t columnStride = strideFor(pane.viewport.area().width());
    const std::size_t rowStride = strideFor(pane.viewport.area().height());
    const QMarginsF reach = QMarginsF(1, 1, 1, 1) * 6 * pane.unit;
    const auto hasRoom = [&, labels = pane.labels.boxes()](QPointF centre) {
        return pane.viewport.area().marginsRemoved(reach).contains(centre) &&
               std::ranges::none_of(labels,
                                    [&](const QRectF& box) { return box.marginsAdded(reach).contains(centre); });
    };
    Segments arrows;
    for (std::size_t row = rowStride / 2; row + 1 < Lattice::side; row += rowStride) {
        for (std::size_t column = columnStride / 2; column + 1 < Lattice::side; column += columnStride) {
            const std::size_t node = Lattice::index(column, row);
            const QPointF centre = pane.viewport.toPixel(field.lattice.point(node));
            const QPointF velocity =
                pane.viewport.toPixelVector(field.lattice.point(node), {field.across[node], field.up[node]});
            const double speed = std::hypot(velocity.x(), velocity.y());
            if (!std::isnormal(speed) || !hasRoom(centre))
                continue;
            const QPointF half = velocity / speed * 6.5 * pane.unit;
            const QPointF barb = 0.3 * QPointF(-half.y(), half.x());
            const QPointF tip = centre + half;
            arrows.emplace_back(centre - half, tip);
            if (!pane.portrait.plane.hasTimeAxis())
                arrows.insert(arrows.end(), {{tip, tip - 0.55 * half + barb}, {tip, tip - 0.55 * half - barb}});
        }
    }
    stroke(painter, arrows, colours().past, std::max(1.0, (pane.portrait.plane.hasTimeAxis() ? 1.3 : 1) * pane.unit));
}

} // namespace

Layer fieldLayer()
{
    const auto computation = [](const Scene& scene) {
        return scene.view.isInSpace ? AnyComputation()
                                    : deferred(sampleDirectionField, systemFor(scene), shownPlane(scene));
    };
    return {computation, [](PaneLayout& pane, const LayerState& state) {
                // Streamlines say the same, and better.
                if (!pane.portrait.space && !pane.portrait.layer(&Layers::streamlines).isOn)
                    pane.paint(Depth::Guides, [&](QPainter& painter) {
                        drawField(painter, pane, *state.result.as<DirectionField>());
                    });
            }};
}

} // namespace phaselab
