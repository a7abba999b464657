#include "ui/portrait/portrait_drawing.h"

#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/portrait/flow_layers.h"
#include "ui/portrait/layers/basins.h"
#include "ui/portrait/portrait_painting.h"

namespace phaselab {

bool PortraitDrawing::setPicture(const Picture& picture)
{
    if (picture == m_picture)
        return false;
    if (!m_picture.frame || picture.frame->scene.model != m_picture.frame->scene.model)
        m_labelMemories.clear();
    m_picture = picture;

    constexpr std::size_t mostPanels = 36;
    m_panels.clear();
    for (std::size_t i = 0; picture.isSideBySide && i < scene()->schemes.size() && m_panels.size() < mostPanels; ++i) {
        if (picture.shows(i) && !picture.frame->study->methods[i].scheme->isTrueSolution())
            m_panels.emplace_back(picture).onlyMethod = i;
    }
    if (picture.wantsBasins && !m_panels.empty())
        m_panels.insert(m_panels.begin(), picture)->onlyMethod = scene()->schemes.size();
    return true;
}

QString PortraitDrawing::fateOf(std::size_t method) const
{
    const QString fate = m_picture.wantsBasins             ? shareText(m_picture, method)
                         : method < m_picture.fates.size() ? m_picture.fates[method]
                                                           : "";
    return fate.isEmpty() ? fate : ": " + fate;
}

void PortraitDrawing::describe(Heading& heading) const
{
    const Frame& frame = *m_picture.frame;
    const Plane& plane = m_picture.plane;
    heading.addStepSize(frame.scene);
    if (m_picture.until && isFigure())
        heading.addText("up to t = " + shortText(*m_picture.until), colours().ink);
    for (std::size_t i = 0; i < frame.scene.schemes.size(); ++i) {
        if (m_picture.shows(i) && (m_panels.empty() || frame.study->methods[i].scheme->isTrueSolution()))
            heading.addMethod(frame, i, fateOf(i));
    }

    describeFlowLayers(heading, m_picture);
    if (m_picture.wantsBasins)
        describeBasins(heading, m_picture);

    if (m_picture.space || (!frame.field && frame.nullclines.empty() && !m_picture.wantsBasins))
        return;
    std::vector<std::string> fixed;
    for (std::size_t i = 0; i < frame.scene.size(); ++i) {
        if (i != plane.horizontal && i != plane.vertical)
            fixed.push_back(frame.scene.model->variables[i] + " = " + shortText(plane.slice[i]));
    }
    if (frame.study->system.dependsOnTime() && !plane.hasTimeAxis())
        fixed.emplace_back("t = 0");
    if (!fixed.empty())
        heading.addText((m_picture.wantsBasins ? "basins and grey layers: at " : "grey layers: at ") + joined(fixed),
                        colours().mutedInk);
}

void PortraitDrawing::describeAxes(Pane& pane, bool isLeftmost, bool isLowest) const
{
    if (m_picture.space) {
        // Equal scales, with room round the box for its numbers.
        pane.hasAxes = false;
        const QSizeF size = pane.box.marginsRemoved(pane.margins).size().expandedTo({1, 1});
        const Point reach = m_picture.space->reach();
        const double pixelsInOne =
            std::max({std::min((size.width() - 72 * unit()) / reach.x, (size.height() - 62 * unit()) / reach.y) / 2,
                      size.height() / 8, 0.1});
        const double lift = 8 * unit() / pixelsInOne;
        pane.across.range = {-size.width() / pixelsInOne / 2 - 2 * lift, size.width() / pixelsInOne / 2 - 2 * lift};
        pane.up.range = {-size.height() / pixelsInOne / 2 - lift, size.height() / pixelsInOne / 2 - lift};
        return;
    }
    const Plane& plane = m_picture.plane;
    const auto titleOf = [&](std::size_t axis, bool isWanted) {
        return isWanted ? QString::fromStdString(axisTitle(*scene(), axis)) : QString();
    };
    pane.across = {plane.across, titleOf(plane.horizontal, isLowest), false, isLowest};
    pane.up = {plane.up, titleOf(plane.vertical, isLeftmost), false, isLeftmost};
}

std::vector<Pane> PortraitDrawing::arrange(const QRectF& room)
{
    // The left margin is wide enough for most numbers, so that the axes stay put while the user pans.
    const QMarginsF outer = m_picture.space ? QMarginsF() : usualMargins();
    if (m_panels.empty()) {
        Pane pane{room, outer};
        describeAxes(pane, true, true);
        return {pane};
    }

    const QMarginsF inner = QMarginsF(10, 24, 4, 2) * unit();
    const QMarginsF forAxes =
        m_picture.space ? QMarginsF() : QMarginsF(outer.left() - inner.left(), 0, 8 * unit(), outer.bottom());
    const auto [cells, columns] = gridIn(room.marginsRemoved(forAxes), m_panels.size());
    std::vector<Pane> panes;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const bool isLeftmost = i % columns == 0;
        const bool isLowest = i + columns >= cells.size();
        const QMarginsF extra(isLeftmost ? forAxes.left() : 0, 0, 0, isLowest ? forAxes.bottom() : 0);
        const std::size_t method = m_panels[i].onlyMethod.value_or(0);
        Pane pane{cells[i].marginsAdded(extra), inner + extra};
        const bool isTruth = method == scene()->schemes.size();
        pane.title = isTruth ? "True system" : legendTextOf(m_picture.frame->study->methods[method]) + fateOf(method);
        pane.sample = isTruth ? SchemeStyle{colours().ink} : styleOf(scene()->schemes, method);
        describeAxes(pane, isLeftmost, isLowest);
        panes.push_back(pane);
    }
    return panes;
}

void PortraitDrawing::paintPane(QPainter& painter, std::size_t pane, const Projection& projection)
{
    paintPortrait(painter, pictureIn(pane), projection, unit(), m_labelMemories[pane]);
}

} // namespace phaselab
