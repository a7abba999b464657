#include "core/text/numbers.h"
#include "ui/portrait/layer.h"

namespace phaselab {

Layer cyclesLayer()
{
    const auto layOut = [](PaneLayout& pane, const LayerState& state) {
        int count = 0;
        for (const Cycle& cycle : *state.result.as<std::vector<Cycle>>()) {
            const Segments lines = layOutCurves({&cycle.orbit}, false, pane.projection, pane.viewport, pane.unit).lines;
            pane.labels.avoid(lines);
            pane.paint(Depth::Bands, [lines, &cycle, unit = pane.unit](QPainter& painter) {
                if (cycle.isStable != false)
                    stroke(painter, lines, colours().cycle, 5.8 * unit);
                if (cycle.isStable != true)
                    stroke(painter, dashed(lines, 6 * unit, 8 * unit), colours().unstableCycle, 3 * unit);
            });
            const QString period =
                state.isStale ? "updating…" : "period " + QString::fromStdString(shortText(cycle.period));
            const Label label{QString("cycle %1").arg(count),
                              {{adjectiveOf(cycle) + QString(" cycle"), colours().ink}, {period, colours().mutedInk}},
                              {},
                              2 * pane.unit};
            if (++count <= 6 && pane.roomForLabels() >= 2.5)
                pane.label(Depth::Bands, [=, &pane] { pane.labels.placeAlong(lines, label); });
        }
    };
    return {.computation = cyclesFor, .layOut = layOut, .isSlow = true};
}

} // namespace phaselab
