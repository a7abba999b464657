#include "ui/portrait/portrait_painting.h"

#include "ui/canvas/stroke.h"
#include "ui/portrait/flow_layers.h"
#include "ui/portrait/layers/basins.h"
#include "ui/portrait/orbit_shapes.h"
#include "ui/portrait/space_box.h"

#include <QPainter>

namespace phaselab {
namespace {

constexpr double equilibriumRadius = 5;
constexpr double ringSpacing = 3.4;
constexpr double startRadius = 5.5;
constexpr double crossRadius = 4.5;

/// One pass over a picture: first everything is laid out in pixels, so that labels can avoid it, and then it is drawn.
class PortraitPainting {
public:
    PortraitPainting(const Portrait& portrait, const Viewport& viewport, double unit, LabelMemory& labelMemory)
        : m_portrait(portrait), m_frame(*portrait.frame), m_viewport(viewport), m_unit(unit),
          m_projection(portrait.projection()), m_orbits(layOutOrbits(portrait, m_projection, viewport, unit)),
          m_flow(portrait, viewport, unit), m_labels(viewport.area(), unit, labelMemory)
    {
        layOutEquilibria();
        if (portrait.space) {
            layOutSpace(*portrait.space);
        } else {
            for (const Nullcline& nullcline : m_frame.nullclines)
                m_nullclines.push_back(traced(nullcline.branches));
        }
        placeLabels();
    }

    void draw(QPainter& painter) const
    {
        if (m_portrait.basins)
            paintBasins(painter, m_portrait, m_viewport, m_unit);
        if (m_box) {
            m_box->draw(painter);
            stroke(painter, m_shadows, colours().shadow, 1.2 * m_unit);
            stroke(painter, m_stems, colours().rule, m_unit);
        } else if (m_frame.problem->system.isPopulationModel()) {
            drawNegativeRegion(painter, m_viewport, m_portrait.plane.hasTimeAxis());
        }
        if (m_frame.field && !m_box)
            drawField(painter, *m_frame.field);
        for (std::size_t i = 0; i < m_nullclines.size(); ++i) {
            const bool isFirst = m_frame.nullclines[i].variable == m_portrait.plane.horizontal;
            stroke(painter, dashed(m_nullclines[i], (isFirst ? 7 : 0.8) * m_unit, (isFirst ? 5.5 : 4) * m_unit),
                   colours().nullcline, (isFirst ? 1.2 : 1.5) * m_unit);
        }
        stroke(painter, m_equilibriumLines, colours().mutedInk, (m_portrait.plane.hasTimeAxis() ? 1.2 : 3.5) * m_unit);
        m_flow.draw(painter);
        drawOrbits(painter, m_orbits, m_unit);
        m_labels.draw(painter);
        for (const Cross& cross : m_crosses)
            drawCross(painter, styleOf(m_frame.scene.schemes, cross.scheme).colour, cross.centre, crossRadius * m_unit);
        drawEquilibria(painter);
        drawStarts(painter);
    }

private:
    struct Mark {
        std::size_t index;
        QPointF centre;
        /// The schemes that get its stability wrong.
        std::vector<std::size_t> wrong;
    };

    /// A spurious point.
    struct Cross {
        std::size_t scheme;
        QPointF centre;
        /// Whether a run ends on it.
        bool isReached;
    };

    QPointF pixelOf(StateView state) const { return m_viewport.toPixel(m_projection.project(state)); }
    const Equilibrium& equilibriumOf(const Mark& mark) const
    {
        return m_frame.stability.equilibria.isolated[mark.index];
    }
    double radiusWithRings(std::size_t rings) const
    {
        return (equilibriumRadius + 1.5 + ringSpacing * static_cast<double>(rings)) * m_unit;
    }

    Segments traced(const std::vector<Polyline>& branches) const
    {
        Segments all;
        for (const Polyline& branch : branches) {
            PolylineClipper clipper(m_viewport.area(), m_viewport.toPixel(branch.front()));
            for (const Point point : branch)
                clipper.lineTo(m_viewport.toPixel(point));
            const Segments segments = clipper.finish();
            all.insert(all.end(), segments.begin(), segments.end());
        }
        return all;
    }

    void layOutEquilibria()
    {
        const Plane& plane = m_portrait.plane;
        const Equilibria& equilibria = m_frame.stability.equilibria;
        std::vector<Polyline> lines;
        for (std::size_t i = 0; i < equilibria.isolated.size(); ++i) {
            const Equilibrium& equilibrium = equilibria.isolated[i];
            Mark mark{i, m_viewport.toPixel(m_portrait.markOf(equilibrium.point)), {}};
            for (std::size_t scheme = 0; scheme < m_frame.scene.schemes.size(); ++scheme) {
                if (m_portrait.shows(scheme) && m_frame.stability.ofScheme[scheme][i].agrees == false &&
                    isMeaningful(m_frame.problem->system, equilibrium))
                    mark.wrong.push_back(scheme);
            }
            if (m_viewport.area().contains(mark.centre) && isInBox(equilibrium.point))
                m_marks.push_back(mark);
            if (plane.hasTimeAxis())
                lines.push_back({plane.project(equilibrium.point, plane.across.low),
                                 plane.project(equilibrium.point, plane.across.high)});
        }
        for (const EquilibriumCurve& curve : equilibria.curves) {
            for (const State& point : curve.points) {
                if (curve.dimension > 1 || &point == curve.points.data())
                    lines.emplace_back();
                lines.back().push_back(m_projection.project(point));
            }
        }
        m_equilibriumLines = traced(lines);

        for (std::size_t scheme = 0; scheme < m_frame.spurious.size(); ++scheme) {
            for (const State& point : m_frame.spurious[scheme]) {
                // A population model's negative fixed points mean nothing, unless a run ends there.
                const bool isOfInterest =
                    !m_frame.problem->system.isPopulationModel() || !anyNegative(point) || isReached(scheme, point);
                const QPointF centre = m_viewport.toPixel(m_portrait.markOf(point));
                if (m_portrait.shows(scheme) && isInBox(point) && isOfInterest && m_viewport.area().contains(centre))
                    m_crosses.push_back({scheme, centre, isReached(scheme, point)});
            }
        }
    }

    /// In 3-D, what lies outside the box would seem to be somewhere else.
    bool isInBox(StateView point) const
    {
        return !m_portrait.space || contains(enlarged(m_portrait.space->box, 1.01), point);
    }

    bool isReached(std::size_t scheme, StateView point) const
    {
        return std::any_of(m_frame.orbits->begin(), m_frame.orbits->end(), [&](const DrawnOrbit& drawn) {
            return drawn.scheme == scheme && scaledDistance(drawn.orbit.state(drawn.orbit.size() - 1), point,
                                                            widthsOf(m_frame.scene.home)) < 5e-3;
        });
    }

    /// Shadows on the floor, and stems down to it, tell how far back things lie.
    void layOutSpace(const Space& space)
    {
        const SpaceBox& box = m_box.emplace(space, m_frame.scene, m_viewport, m_unit);
        for (const QRectF& text : box.textBoxes())
            m_labels.block(text);
        const Projection ontoFloor = m_projection.flattened(space.axes[2], box.floor());
        for (const OrbitShapes& shapes : layOutOrbits(m_portrait, ontoFloor, m_viewport, m_unit)) {
            std::copy_if(shapes.lines.begin(), shapes.lines.end(), std::back_inserter(m_shadows),
                         [&](const QLineF& line) { return box.isOnFloor(line); });
        }
        std::vector<Polyline> stems;
        for (const State& start : m_portrait.starts) {
            if (isInBox(start))
                stems.push_back({m_projection.project(start), ontoFloor.project(start)});
        }
        for (const Mark& mark : m_marks)
            stems.push_back(
                {m_projection.project(equilibriumOf(mark).point), ontoFloor.project(equilibriumOf(mark).point)});
        m_stems = dashed(traced(stems), 3 * m_unit, 4 * m_unit);
    }

    /// About how many full labels the pane can take.
    double roomForLabels() const
    {
        return m_viewport.area().width() * m_viewport.area().height() / (25'000 * m_unit * m_unit);
    }

    /// Whether the picture's story is about this equilibrium. In a small pane, only those are named.
    bool isTelling(const Mark& mark) const
    {
        return mark.index == m_explained || equilibriumOf(mark).isStable() == true;
    }

    Label labelOf(const Mark& mark) const
    {
        const Equilibrium& equilibrium = equilibriumOf(mark);
        const QString name = QString::fromStdString(equilibriumName(mark.index));
        const bool hasRoom = m_marks.size() <= 8 && isMeaningful(m_frame.problem->system, equilibrium) &&
                             roomForLabels() >= (isTelling(mark) ? 1.3 : static_cast<double>(m_marks.size()));
        Label label{name,
                    {{hasRoom ? name + " " + nameOf(equilibrium.kind) : name, colours().ink}},
                    {mark.centre},
                    radiusWithRings(mark.wrong.size())};
        // The rings are explained once, where a class would look first.
        if (hasRoom && mark.wrong.size() <= 4 && mark.index == m_explained) {
            for (const std::size_t scheme : mark.wrong) {
                const bool attracts = spectralRadius(m_frame.stability.ofScheme[scheme][mark.index].multipliers) < 1;
                const char* claim = attracts ? "stable" : equilibrium.isStable() == true ? "unstable" : "wrong kind";
                label.lines.push_back({QString::fromStdString(m_frame.problem->schemes[scheme].title() + ": " + claim),
                                       textColourOf(styleOf(m_frame.scene.schemes, scheme))});
            }
        }
        return label;
    }

    void placeLabelAlong(const Segments& curve, const QString& text)
    {
        m_labels.placeAlong(curve, {text, {{text, colours().mutedInk}}, {}, 0});
    }

    /// One for each scheme, on the cross that a run ends on if there is one.
    void placeCrossLabels()
    {
        std::map<std::size_t, const Cross*> named;
        for (const Cross& cross : m_crosses) {
            if (!named.contains(cross.scheme) || cross.isReached)
                named[cross.scheme] = &cross;
        }
        for (const auto& [scheme, cross] : named) {
            const QColor colour = textColourOf(styleOf(m_frame.scene.schemes, scheme));
            m_labels.place({"cross" + colour.name(),
                            {{"false equilibrium", colour}},
                            {cross->centre},
                            (crossRadius + 3) * m_unit});
        }
    }

    void placeLabels()
    {
        for (const OrbitShapes& shapes : m_orbits) {
            m_labels.avoid(shapes.lines);
            for (const OrbitShapes::NegativeStep& negative : shapes.firstNegatives)
                m_labels.avoidMark(negative.pixel, 8 * m_unit);
        }
        for (const Segments& nullcline : m_nullclines)
            m_labels.avoid(nullcline);
        m_labels.avoid(m_equilibriumLines);
        m_flow.reserve(m_labels);
        for (const State& start : m_portrait.starts)
            m_labels.avoidMark(pixelOf(start), (startRadius + 2) * m_unit);
        for (const Mark& mark : m_marks) {
            m_labels.avoidMark(mark.centre, radiusWithRings(mark.wrong.size()));
            if (!mark.wrong.empty() && (!m_explained || equilibriumOf(mark).isStable() == true))
                m_explained = mark.index;
        }

        for (const Cross& cross : m_crosses)
            m_labels.avoidMark(cross.centre, (crossRadius + 2) * m_unit);
        placeCrossLabels();
        for (const Mark& mark : m_marks) {
            if (m_marks.size() <= 40 && (isTelling(mark) || roomForLabels() >= 2.5))
                m_labels.place(labelOf(mark));
        }
        for (const OrbitShapes& shapes : m_orbits) {
            if (shapes.firstNegatives.empty())
                continue;
            const auto& [pixel, step, isInView] = shapes.firstNegatives.back();
            const QString text = QString("negative at step %1").arg(step);
            m_labels.place({shapes.style.colour.name(), {{text, textColourOf(shapes.style)}}, {pixel}, 8 * m_unit});
        }
        if (roomForLabels() >= 2.5)
            m_flow.placeLabels(m_labels);
        if (!m_frame.stability.equilibria.curves.empty())
            placeLabelAlong(m_equilibriumLines, "curve of equilibria");
        for (std::size_t i = 0; i < m_nullclines.size(); ++i) {
            const std::string& variable = m_frame.scene.model->variables[m_frame.nullclines[i].variable];
            placeLabelAlong(m_nullclines[i], QString::fromStdString(variable + "′ = 0"));
        }
    }

    void drawField(QPainter& painter, const DirectionField& field) const
    {
        const auto strideFor = [&](double pixels) {
            return std::clamp<std::size_t>(static_cast<std::size_t>(std::lround(32 * m_unit * Lattice::side / pixels)),
                                           2, 32);
        };
        const std::size_t columnStride = strideFor(m_viewport.area().width());
        const std::size_t rowStride = strideFor(m_viewport.area().height());
        const QMarginsF reach = QMarginsF(1, 1, 1, 1) * 6 * m_unit;
        const auto hasRoom = [&, labels = m_labels.boxes()](QPointF centre) {
            return m_viewport.area().marginsRemoved(reach).contains(centre) &&
                   std::none_of(labels.begin(), labels.end(),
                                [&](const QRectF& box) { return box.marginsAdded(reach).contains(centre); });
        };
        Segments arrows;
        for (std::size_t row = rowStride / 2; row + 1 < Lattice::side; row += rowStride) {
            for (std::size_t column = columnStride / 2; column + 1 < Lattice::side; column += columnStride) {
                const std::size_t node = Lattice::index(column, row);
                const QPointF centre = m_viewport.toPixel(field.lattice.point(node));
                const QPointF velocity = m_viewport.toPixelVector(field.across[node], field.up[node]);
                const double speed = std::hypot(velocity.x(), velocity.y());
                if (!std::isnormal(speed) || !hasRoom(centre))
                    continue;
                const QPointF half = velocity / speed * 6.5 * m_unit;
                const QPointF barb = 0.3 * QPointF(-half.y(), half.x());
                const QPointF tip = centre + half;
                arrows.emplace_back(centre - half, tip);
                if (!m_portrait.plane.hasTimeAxis())
                    arrows.insert(arrows.end(), {{tip, tip - 0.55 * half + barb}, {tip, tip - 0.55 * half - barb}});
            }
        }
        stroke(painter, arrows, m_portrait.basins ? colours().rule : colours().field, std::max(1.0, 0.8 * m_unit));
    }

    void drawEquilibria(QPainter& painter) const
    {
        const bool isCrowded = static_cast<double>(m_marks.size()) > 20 * roomForLabels() && m_marks.size() > 40;
        for (const Mark& mark : m_marks) {
            if (isCrowded && mark.index != m_portrait.selectedEquilibrium) {
                drawMarker(painter, {colours().nullcline, Marker::Square}, mark.centre, 0.8 * m_unit);
                continue;
            }
            const double outer = radiusWithRings(mark.wrong.size()) + (mark.wrong.empty() ? 0 : 0.8 * m_unit);
            painter.setPen(Qt::NoPen);
            if (mark.index == m_portrait.selectedEquilibrium) {
                painter.setBrush(translucent(colours().accent, 80));
                painter.drawEllipse(mark.centre, outer + 4 * m_unit, outer + 4 * m_unit);
            }
            painter.setBrush(colours().paper);
            painter.drawEllipse(mark.centre, outer, outer);
            painter.setBrush(Qt::NoBrush);
            for (std::size_t ring = 0; ring < mark.wrong.size(); ++ring) {
                const double radius = radiusWithRings(ring + 1) - 1.5 * m_unit;
                painter.setPen(QPen(styleOf(m_frame.scene.schemes, mark.wrong[ring]).colour, 2.3 * m_unit));
                painter.drawEllipse(mark.centre, radius, radius);
            }
            drawEquilibriumMark(painter, equilibriumOf(mark).kind, mark.centre, equilibriumRadius * m_unit);
        }
    }

    /// A start is a yellow handle, so that it cannot be taken for an equilibrium.
    void drawStarts(QPainter& painter) const
    {
        for (std::size_t i = 0; i < m_portrait.starts.size(); ++i) {
            const QPointF centre = pixelOf(m_portrait.starts[i]);
            if (!m_viewport.area().contains(centre))
                continue;
            const bool isSelected = i == m_portrait.selectedStart;
            const double radius = (isSelected ? startRadius + 1.5 : startRadius - 1) * m_unit;
            painter.setPen(QPen(colours().ink, (isSelected ? 1.8 : 1.1) * m_unit));
            painter.setBrush(colours().handle);
            painter.drawEllipse(centre, radius, radius);
            drawMarker(painter, {colours().onHandle, Marker::Circle}, centre, 1.3 * m_unit);
        }
    }

    const Portrait& m_portrait;
    const Frame& m_frame;
    const Viewport& m_viewport;
    double m_unit;
    Projection m_projection;
    std::vector<OrbitShapes> m_orbits;
    std::optional<SpaceBox> m_box;
    Segments m_shadows;
    Segments m_stems;
    std::vector<Cross> m_crosses;
    std::vector<Segments> m_nullclines;
    Segments m_equilibriumLines;
    std::vector<Mark> m_marks;
    std::optional<std::size_t> m_explained;
    FlowLayers m_flow;
    LabelLayout m_labels;
};

} // namespace

void paintPortrait(QPainter& painter, const Portrait& portrait, const Viewport& viewport, double unit,
                   LabelMemory& labelMemory)
{
    PortraitPainting(portrait, viewport, unit, labelMemory).draw(painter);
}

} // namespace phaselab
