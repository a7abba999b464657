#include "ui/portrait/pane_layout.h"

namespace phaselab {
namespace {

constexpr double equilibriumRadius = 5;

struct Mark {
    std::size_t index;
    const Equilibrium* equilibrium;
    QPointF centre;
    /// The schemes that get its stability wrong.
    std::vector<std::size_t> wrong;
};

double radiusWithRings(std::size_t rings)
{
    return equilibriumRadius + 1.5 + 3.4 * static_cast<double>(rings);
}

Label labelOf(const PaneLayout& pane, const Mark& mark, std::size_t count, bool isExplained)
{
    const Equilibrium& equilibrium = *mark.equilibrium;
    const QString name = QString::fromStdString(pane.frame.stability.nameOf(mark.index));
    const bool hasRoom =
        count <= 8 && isMeaningful(*pane.frame.problem, equilibrium) &&
        pane.roomForLabels() >= (isExplained || equilibrium.isStable() == true ? 1.3 : static_cast<double>(count));
    Label label{name,
                {{hasRoom ? name + " " + QString::fromStdString(titleOf(equilibrium)) : name, colours().ink}},
                {mark.centre},
                radiusWithRings(mark.wrong.size()) * pane.unit,
                hasRoom && count > 3 ? name : QString()};
    // The rings are explained once, where a class would look first.
    if (hasRoom && mark.wrong.size() <= 4 && isExplained) {
        for (const std::size_t scheme : mark.wrong) {
            const LocalStability& local = pane.frame.stability.ofScheme[scheme][mark.index];
            const char* spiral = spiralOf(equilibrium, local);
            const char* claim = spiral != nullptr                       ? spiral
                                : spectralRadius(local.multipliers) < 1 ? "stable"
                                : equilibrium.isStable() == true        ? "unstable"
                                                                        : "wrong kind";
            label.lines.push_back({QString::fromStdString(pane.frame.problem->schemes[scheme].title() + ": " + claim),
                                   textColourOf(styleOf(pane.frame.scene, scheme))});
        }
    }
    return label;
}

void drawEquilibria(QPainter& painter, const PaneLayout& pane, const std::vector<Mark>& marks)
{
    const bool isCrowded = static_cast<double>(marks.size()) > 20 * pane.roomForLabels() && marks.size() > 40;
    for (const Mark& mark : marks) {
        if (isCrowded && mark.index != pane.portrait.selectedEquilibrium) {
            drawMarker(painter, {colours().nullcline, Marker::Square}, mark.centre, 0.8 * pane.unit);
            continue;
        }
        const double outer = (radiusWithRings(mark.wrong.size()) + (mark.wrong.empty() ? 0 : 0.8)) * pane.unit;
        painter.setPen(Qt::NoPen);
        if (mark.index == pane.portrait.selectedEquilibrium) {
            painter.setBrush(translucent(colours().accent, 80));
            painter.drawEllipse(mark.centre, outer + 4 * pane.unit, outer + 4 * pane.unit);
        }
        painter.setBrush(colours().paper);
        painter.drawEllipse(mark.centre, outer, outer);
        painter.setBrush(Qt::NoBrush);
        for (std::size_t ring = 0; ring < mark.wrong.size(); ++ring) {
            const double radius = (radiusWithRings(ring + 1) - 1.5) * pane.unit;
            painter.setPen(QPen(styleOf(pane.frame.scene, mark.wrong[ring]).colour, 2.3 * pane.unit));
            painter.drawEllipse(mark.centre, radius, radius);
        }
        drawEquilibriumMark(painter, *mark.equilibrium, mark.centre, equilibriumRadius * pane.unit);
    }
}

/// Against time an equilibrium is a line, and so is a curve of them in any view.
void layOutLines(PaneLayout& pane)
{
    const Plane& plane = pane.portrait.plane;
    const Equilibria& equilibria = pane.frame.stability.equilibria;
    std::vector<Polyline> lines;
    for (const Equilibrium& equilibrium : equilibria.isolated) {
        if (plane.hasTimeAxis())
            lines.push_back({plane.project(equilibrium.point, plane.across.low),
                             plane.project(equilibrium.point, plane.across.high)});
    }
    for (const EquilibriumCurve& curve : equilibria.curves) {
        for (const State& point : curve.points) {
            if (curve.dimension > 1 || &point == curve.points.data())
                lines.emplace_back();
            lines.back().push_back(pane.projection.project(point));
        }
    }
    OrbitShapes shapes;
    shapes.lines = pane.traced(lines);
    pane.addCurves(Depth::Guides, shapes, colours().mutedInk, plane.hasTimeAxis() ? 1.2 : 3.5);
    if (!equilibria.curves.empty())
        pane.labelCurve(Depth::Bands, shapes.lines,
                        pane.frame.problem->system.structure().canJump() ? "rests" : "curve of equilibria");
}

} // namespace

void layOutEquilibria(PaneLayout& pane)
{
    layOutLines(pane);
    const Stability& stability = pane.frame.stability;
    std::vector<Mark> marks;
    std::optional<std::size_t> explained;
    for (std::size_t i = 0; i < stability.equilibria.isolated.size(); ++i) {
        const Equilibrium& equilibrium = stability.equilibria.isolated[i];
        Mark mark{i, &equilibrium, pane.viewport.toPixel(pane.portrait.markOf(equilibrium.point)), {}};
        if (!pane.viewport.area().contains(mark.centre) || !pane.isInBox(equilibrium.point))
            continue;
        for (std::size_t scheme = 0; scheme < stability.ofScheme.size(); ++scheme) {
            const LocalStability& local = stability.ofScheme[scheme][i];
            if (pane.portrait.shows(scheme) && (local.agrees == false || spiralOf(equilibrium, local) != nullptr) &&
                isMeaningful(*pane.frame.problem, equilibrium))
                mark.wrong.push_back(scheme);
        }
        if (!mark.wrong.empty() && (!explained || equilibrium.isStable() == true))
            explained = i;
        pane.labels.avoidMark(mark.centre, radiusWithRings(mark.wrong.size()) * pane.unit);
        pane.addStem(equilibrium.point);
        marks.push_back(mark);
    }
    pane.label(Depth::Marks, [=, &pane] {
        // In a small pane, only those are named that the picture's story is about.
        for (const Mark& mark : marks) {
            if (marks.size() <= 40 &&
                (mark.index == explained || mark.equilibrium->isStable() == true || pane.roomForLabels() >= 2.5))
                pane.labels.place(labelOf(pane, mark, marks.size(), mark.index == explained));
        }
    });
    pane.paint(Depth::Marks, [=, &pane](QPainter& painter) { drawEquilibria(painter, pane, marks); });
}

} // namespace phaselab
