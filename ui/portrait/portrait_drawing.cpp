#include "ui/portrait/portrait_drawing.h"

#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/portrait/layer.h"
#include "ui/portrait/layers/basins.h"

namespace phaselab {

PortraitDrawing::PortraitDrawing(Purpose purpose, Portrait portrait, const PortraitDrawing* earlier)
    : Drawing(purpose, portrait.frame), m_portrait(std::move(portrait)),
      m_labelMemories(earlier != nullptr && earlier->scene().model == scene().model
                          ? earlier->m_labelMemories
                          : std::make_shared<std::map<std::size_t, LabelMemory>>())
{
    constexpr std::size_t mostPanels = 36;
    for (std::size_t i = 0; m_portrait.isSideBySide && i < scene().schemes.size() && m_panels.size() < mostPanels;
         ++i) {
        if (m_portrait.shows(i) && !frame().problem->schemes[i].definition->isTrueSolution())
            m_panels.emplace_back(m_portrait).onlyScheme = i;
    }
    if (wantsBasins() && !m_panels.empty())
        m_panels.insert(m_panels.begin(), m_portrait)->onlyScheme = scene().schemes.size();
}

QString PortraitDrawing::fateOf(std::size_t scheme) const
{
    const QString fate = wantsBasins()                      ? shareText(m_portrait, scheme)
                         : scheme < m_portrait.fates.size() ? m_portrait.fates[scheme]
                                                            : "";
    return fate.isEmpty() ? fate : ": " + fate;
}

void PortraitDrawing::describe(Legend& legend) const
{
    const Frame& frame = *m_portrait.frame;
    const Plane& plane = m_portrait.plane;
    legend.addStepSize(frame.scene);
    if (m_portrait.until && isFigure())
        legend.addText("up to t = " + shortText(*m_portrait.until), colours().ink);
    for (std::size_t i = 0; i < frame.scene.schemes.size(); ++i) {
        if (m_portrait.shows(i) && (m_panels.empty() || frame.problem->schemes[i].definition->isTrueSolution()))
            legend.addScheme(frame, i, fateOf(i));
    }

    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (m_portrait.layers[i].isOn && allLayers()[i].describe)
            allLayers()[i].describe(legend, m_portrait, m_portrait.layers[i]);
    }

    if (m_portrait.space ||
        (!m_portrait.layer(&Layers::field).isOn && !m_portrait.layer(&Layers::nullclines).isOn && !wantsBasins()))
        return;
    std::vector<std::string> fixed;
    for (std::size_t i = 0; i < frame.scene.size(); ++i) {
        if (i != plane.horizontal && i != plane.vertical)
            fixed.push_back(asMathematics(frame.scene.model->variables[i]) + " = " + shortText(plane.slice[i]));
    }
    if (frame.problem->system.dependsOnTime() && !plane.hasTimeAxis())
        fixed.push_back(frame.scene.model->independent + " = 0");
    if (!fixed.empty())
        legend.addText((wantsBasins() ? "basins and grey layers: at " : "grey layers: at ") + joined(fixed),
                       colours().mutedInk);
}

void PortraitDrawing::describeAxes(Pane& pane, bool isLeftmost, bool isLowest) const
{
    if (m_portrait.space) {
        // Equal scales, with room round the box for its numbers.
        pane.hasAxes = false;
        const QSizeF size = pane.box.marginsRemoved(pane.margins).size().expandedTo({1, 1});
        const Point reach = m_portrait.space->reach();
        const double pixelsInOne =
            std::max({std::min((size.width() - 72 * unit()) / reach.x, (size.height() - 62 * unit()) / reach.y) / 2,
                      size.height() / 8, 0.1});
        const double lift = 8 * unit() / pixelsInOne;
        pane.across.range = {-size.width() / pixelsInOne / 2 - 2 * lift, size.width() / pixelsInOne / 2 - 2 * lift};
        pane.up.range = {-size.height() / pixelsInOne / 2 - lift, size.height() / pixelsInOne / 2 - lift};
        return;
    }
    const Plane& plane = m_portrait.plane;
    const auto titleOf = [&](std::size_t axis, bool isWanted) {
        const std::string polar = axis == plane.horizontal ? "r cos θ" : "r sin θ";
        return isWanted ? QString::fromStdString(plane.isPolar ? polar : axisTitle(scene(), axis)) : QString();
    };
    pane.across = Axis::of(plane.across, plane.scales[0], titleOf(plane.horizontal, isLowest), isLowest);
    pane.up = Axis::of(plane.up, plane.scales[1], titleOf(plane.vertical, isLeftmost), isLeftmost);
    pane.hasEqualScales = m_portrait.hasEqualScales;
}

std::vector<Pane> PortraitDrawing::arrange(const QRectF& room)
{
    // The left margin is wide enough for most numbers, so that the axes stay put while the user pans.
    const QMarginsF outer = m_portrait.space ? QMarginsF() : usualMargins();
    if (m_panels.empty()) {
        Pane pane{room, outer};
        describeAxes(pane, true, true);
        return {pane};
    }

    const QMarginsF inner = QMarginsF(10, 24, 4, 2) * unit();
    const QMarginsF forAxes =
        m_portrait.space ? QMarginsF() : QMarginsF(outer.left() - inner.left(), 0, 8 * unit(), outer.bottom());
    const auto [cells, columns] = gridIn(room.marginsRemoved(forAxes), m_panels.size());
    std::vector<Pane> panes;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const bool isLeftmost = i % columns == 0;
        const bool isLowest = i + columns >= cells.size();
        const QMarginsF extra(isLeftmost ? forAxes.left() : 0, 0, 0, isLowest ? forAxes.bottom() : 0);
        const std::size_t scheme = m_panels[i].onlyScheme.value_or(0);
        Pane pane{cells[i].marginsAdded(extra), inner + extra};
        const bool isTruth = scheme == scene().schemes.size();
        pane.title =
            isTruth ? "True system" : legendTextOf(m_portrait.frame->problem->schemes[scheme]) + fateOf(scheme);
        pane.sample = isTruth ? SchemeStyle{colours().ink} : styleOf(scene(), scheme);
        describeAxes(pane, isLeftmost, isLowest);
        panes.push_back(pane);
    }
    return panes;
}

void PortraitDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    PaneLayout layout(portraitIn(pane), viewport, unit(), (*m_labelMemories)[pane]);
    layOutGround(layout);
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (layout.portrait.layers[i].result.value)
            allLayers()[i].layOut(layout, layout.portrait.layers[i]);
    }
    layOutEquilibria(layout);
    layOutRuns(layout);
    layout.finish(painter);
}

} // namespace phaselab
