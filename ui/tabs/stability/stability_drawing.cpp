#include "ui/tabs/stability/stability_drawing.h"

#include "core/text/numbers.h"
#include "core/text/words.h"

#include <QFontMetricsF>
#include <QPainter>

namespace phaselab {

namespace {

constexpr double rowHeight = 17;

/// From −1 to 1. In the complex plane 0.994 and 1.007 both seem to sit on the circle, so this is steep about |μ| = 1
/// and levels off far from it.
double barLength(double modulus)
{
    const double distance = std::sqrt(std::abs(std::log(modulus)));
    return std::copysign(1 - 1 / (1 + 4 * distance), modulus - 1);
}

} // namespace

std::string remarkOnEquilibria(const Frame& frame, std::optional<std::size_t> focus)
{
    const Equilibria& equilibria = frame.stability.equilibria;
    if (frame.problem->system.dependsOnTime())
        return "The equations depend on " + frame.scene.model->independent + ", so there are no equilibria.";

    std::vector<std::string> sentences;
    if (!equilibria.curves.empty())
        sentences.emplace_back("There is a whole curve of equilibria, none of them isolated.");
    else if (!focus)
        sentences.emplace_back("There is no equilibrium in the window.");
    const Equilibrium* equilibrium = focus ? &equilibria.isolated[*focus] : nullptr;
    if (equilibrium != nullptr && equilibrium->kind == Kind::Singular)
        sentences.emplace_back(equilibrium->isOnASwitch
                                   ? "The rates or their slopes jump here, so there are no eigenvalues."
                                   : "The rates or their slopes are undefined here, so there are no eigenvalues.");
    if (equilibrium != nullptr && equilibrium->kind == Kind::NonHyperbolic)
        sentences.emplace_back("An eigenvalue has real part 0, so the linearisation does not decide.");
    if (equilibrium != nullptr && equilibrium->nature)
        sentences.push_back(equilibrium->reason);
    return joined(sentences, " ");
}

StabilityDrawing::StabilityDrawing(const TabContent& content)
    : Drawing(content.purpose, content.frame),
      m_equilibrium(mostTellingEquilibrium(*frame().problem, frame().stability, content.request.equilibrium))
{
    if (const System& system = frame().problem->system;
        system.size() == 2 && system.isLinear() && !system.dependsOnTime())
        m_traceDeterminant.emplace(RateLineariser(system)(State{0, 0}).jacobian);
    if (!m_equilibrium)
        return;

    const Spectrum& eigenvalues = frame().stability.equilibria.isolated[*m_equilibrium].eigenvalues;
    const QString name = QString::fromStdString(frame().stability.nameOf(*m_equilibrium));
    if (!eigenvalues.empty())
        m_eigenvalues = {ComplexPlane::Region::LeftHalfPlane,
                         "Eigenvalues λ at " + name,
                         {{{colours().ink, Marker::Cross}, eigenvalues}}};
    m_multipliers = {ComplexPlane::Region::UnitDisc, "Multipliers μ at " + name, {}};
    if (content.steady && content.steady != content.frame) {
        const StabilityDrawing before({content.purpose, content.request, content.steady});
        m_eigenvalues.scaledFor = before.m_eigenvalues.series;
        m_multipliers.scaledFor = before.m_multipliers.series;
    }
    for (std::size_t i = 0; i < frame().scene.schemes.size(); ++i) {
        const ConfiguredScheme& scheme = frame().problem->schemes[i];
        if (!scheme.choice.shown || !scheme.map)
            continue;
        const LocalStability& local = frame().stability.ofScheme[i][*m_equilibrium];
        const SchemeStyle style = styleOf(frame().scene, i);
        m_multipliers.series.push_back({style, local.multipliers});
        m_rows.push_back({QString::fromStdString(scheme.title()), style,
                          local.multipliers.empty() ? std::nullopt : std::optional(local.decidingModulus), local.agrees,
                          describeStepLimit(*frame().problem, frame().stability, frame().stepLimits, i)});
    }
}

void StabilityDrawing::describe(Legend& legend) const
{
    if (!isFigure())
        return;
    legend.addStepSize(scene());
    for (std::size_t i = 0; i < scene().schemes.size(); ++i) {
        if (scene().schemes[i].shown && frame().problem->schemes[i].map)
            legend.addScheme(frame(), i);
    }
    legend.breakRow();
    describeEquilibrium(legend, frame(), m_equilibrium);
}

void describeEquilibrium(Legend& legend, const Frame& frame, std::optional<std::size_t> focus)
{
    if (focus) {
        const Equilibrium& equilibrium = frame.stability.equilibria.isolated[*focus];
        legend.addText(frame.stability.nameOf(*focus) + " " + pointText(equilibrium.point) + " " + titleOf(equilibrium),
                       colours().ink, true);
        if (!equilibrium.eigenvalues.empty())
            legend.addText("λ = " + spectrumText(equilibrium.eigenvalues), colours().ink);
    }
    if (const std::string remark = remarkOnEquilibria(frame, focus); !remark.empty())
        legend.addText(remark, colours().mutedInk);
}

Table StabilityDrawing::table() const
{
    Table table{{"Scheme", "|μ|", "Agrees", "Agrees for"}};
    for (const Row& row : m_rows)
        table.push_back({row.name.toStdString(), row.modulus ? modulusText(*row.modulus) : "",
                         !row.agrees   ? "undecided"
                         : *row.agrees ? "yes"
                                       : "no",
                         row.stepLimit.text});
    return table;
}

std::vector<Pane> StabilityDrawing::arrange(const QRectF& room)
{
    const double wanted =
        m_rows.empty() ? 0 : (static_cast<double>(m_rows.size()) + (isFigure() ? 2 : 1.3)) * rowHeight * unit();
    const double rowsHeight = std::min(wanted, room.height() / 2);
    const QRectF planes = room.adjusted(0, 0, 0, -rowsHeight);
    Pane rows{QRectF(planes.bottomLeft(), room.bottomRight()), QMarginsF(isFigure() ? 36 : 0, 0, 0, 0) * unit()};
    rows.hasAxes = false;
    const bool hasEigenvalues = !m_eigenvalues.series.empty();
    const bool hasMultipliers = hasEigenvalues && !m_multipliers.series.empty();
    const int count = (hasEigenvalues ? 1 : 0) + (hasMultipliers ? 1 : 0) + (m_traceDeterminant ? 1 : 0);
    const bool isInARow = planes.width() > 1.2 * planes.height();
    QRectF box = planes;
    if (isInARow)
        box.setWidth(planes.width() / std::max(1, count));
    else
        box.setHeight(std::min(planes.height() / std::max(1, count), 1.1 * planes.width()));

    std::vector<Pane> panes{rows};
    m_painters.clear();
    const auto add = [&](const auto& plane) {
        panes.push_back(plane.paneIn(box, unit()));
        m_painters.emplace_back(
            [this, &plane](QPainter& painter, const Viewport& view) { plane.paint(painter, view, unit()); });
        box.translate(isInARow ? box.width() : 0, isInARow ? 0 : box.height());
    };
    if (m_traceDeterminant)
        add(*m_traceDeterminant);
    if (hasEigenvalues)
        add(m_eigenvalues);
    if (hasMultipliers)
        add(m_multipliers);
    return panes;
}

void StabilityDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    if (pane > 0)
        m_painters[pane - 1](painter, viewport);
    else if (!m_rows.empty())
        paintRows(painter, viewport.area().adjusted(6 * unit(), 0, -4 * unit(), 0));
}

void StabilityDrawing::paintRows(QPainter& painter, const QRectF& area) const
{
    painter.setFont(chartFont((isFigure() ? 1 : 0.92) * unit()));
    const QFontMetricsF metrics(painter.font());
    const double line = rowHeight * unit();
    const double limitWidth =
        metrics.horizontalAdvance(isFigure() ? "stops agreeing at h = 0.0555, at E₂ " : "h < 0.555 ");
    const auto widthOfFigure = [&](const std::string& figure) {
        return metrics.horizontalAdvance(QString(isFigure() ? "|μ| = %1 ✓    " : "%1 ✓  ").arg(figure.c_str()));
    };
    double figureWidth = widthOfFigure(isFigure() ? "0.9555" : "0.555");
    for (const Row& row : m_rows)
        figureWidth = std::max(figureWidth, widthOfFigure(modulusText(row.modulus.value_or(0))));
    double nameWidth = 0;
    for (const Row& row : m_rows)
        nameWidth = std::max(nameWidth, metrics.horizontalAdvance(row.name) + 4 * unit());
    const double shared = std::max(0.0, area.width() - limitWidth - figureWidth);
    nameWidth = std::min(nameWidth, 0.75 * shared);

    const QRectF bars(area.left() + nameWidth, area.top() + line, shared - nameWidth - 3 * unit(),
                      line * static_cast<double>(m_rows.size()));
    const double middle = std::round(bars.center().x());
    painter.fillRect(QRectF(bars.topLeft(), QPointF(middle, bars.bottom())), colours().stableRegion);
    painter.setPen(colours().good);
    painter.drawText(QRectF(middle - 50 * unit(), area.top(), 100 * unit(), line), Qt::AlignCenter, "|μ| = 1");
    QRectF limit(area.right() - limitWidth, area.top(), limitWidth, line);
    painter.setPen(colours().mutedInk);
    painter.drawText(limit, Qt::AlignVCenter | Qt::TextDontClip, isFigure() ? "At all equilibria" : "agrees for");

    for (const Row& row : m_rows) {
        limit.translate(0, line);
        painter.setPen(textColourOf(row.style));
        painter.drawText(QRectF(area.left(), limit.top(), nameWidth, line), Qt::AlignVCenter,
                         metrics.elidedText(row.name, Qt::ElideMiddle, nameWidth));
        painter.setPen(colourOf(row.stepLimit.tone));
        painter.drawText(limit, Qt::AlignVCenter | Qt::TextDontClip,
                         QString::fromStdString(isFigure() ? row.stepLimit.detail : row.stepLimit.text));
        if (!row.modulus)
            continue;
        painter.fillRect(
            QRectF(middle, limit.top() + 0.22 * line, barLength(*row.modulus) * bars.width() / 2, 0.56 * line)
                .normalized(),
            row.style.colour);
        const QString mark = !row.agrees ? "" : *row.agrees ? " ✓" : " ✗";
        painter.setPen(!row.agrees ? colours().mutedInk : *row.agrees ? colours().good : colours().bad);
        painter.drawText(
            QRectF(area.left(), limit.top(), area.width() - limitWidth - (isFigure() ? 12 : 5) * unit(), line),
            Qt::AlignVCenter | Qt::AlignRight,
            (isFigure() ? "|μ| = " : "") + QString::fromStdString(modulusText(*row.modulus)) + mark);
    }
    painter.fillRect(QRectF(middle - 0.5, bars.top(), 1, bars.height()), colours().good);
}

} // namespace phaselab
