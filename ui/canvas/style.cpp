#include "ui/canvas/style.h"

#include <QGuiApplication>
#include <QPainter>

#include <array>
#include <numbers>
#include <set>

namespace phaselab {
namespace {

/// The four schemes seen most have colours that are safe for the colour-blind. All reach 3:1 on white, and each has a
/// marker of its own, so that none depends on colour alone.
const std::map<std::string, SchemeStyle>& builtInStyles()
{
    static const std::map<std::string, SchemeStyle> styles{{"reference", {{}, Marker::None}},
                                                           {"pesn", {QColor(0x0072B2), Marker::Circle}},
                                                           {"euler", {QColor(0xD55E00), Marker::Square}},
                                                           {"rk4", {QColor(0x009E73), Marker::Diamond}},
                                                           {"patankar", {QColor(0xCC79A7), Marker::Up}},
                                                           {"rk2", {QColor(0xB08400), Marker::Down}},
                                                           {"implicit-euler", {QColor(0xA94FC4), Marker::Left}},
                                                           {"esn-euler", {QColor(0x8C510A), Marker::Plus}},
                                                           {"esn-implicit-euler", {QColor(0x607D9B), Marker::Right}},
                                                           {"esn-rk2", {QColor(0x667F00), Marker::Cross}},
                                                           {"pesn-shifted", {QColor(0x5E3C99), Marker::Pentagon}},
                                                           {"nsfd-sequential", {QColor(0x3F51D0), Marker::Hourglass}},
                                                           {"kahan", {QColor(0xC2185B), Marker::Bowtie}},
                                                           {"guarded-kahan", {QColor(0x2E7D32), Marker::Star}},
                                                           {"midpoint", {QColor(0x9C6B30), Marker::Dash}},
                                                           {"trapezoid", {QColor(0x0B84A5), Marker::Dome}},
                                                           {"implicit-midpoint", {QColor(0x7A4FD6), Marker::Bowl}},
                                                           {"symplectic-euler", {QColor(0xB5338A), Marker::Slash}},
                                                           {"verlet", {QColor(0x1F6FEB), Marker::Tripod}},
                                                           {"adams-bashforth", {QColor(0x857A00), Marker::Backslash}},
                                                           {"leapfrog", {QColor(0xD62839), Marker::Bar}},
                                                           {"bdf2", {QColor(0x3B8F2A), Marker::Tee}},
                                                           {"rk45", {QColor(0xC76A00), Marker::Wye}},
                                                           {"mpe", {QColor(0x00796B), Marker::Caret}},
                                                           {"mprk22", {QColor(0x2A5CAA), Marker::Vee}},
                                                           {"mprk43", {QColor(0x8E24AA), Marker::Corner}}};
    return styles;
}

/// By the order in which typed schemes first appear on the list.
SchemeStyle typedStyle(const Scene& scene, const std::string& id)
{
    static const std::array<SchemeStyle, 6> styles{{{QColor(0xC2409A), Marker::Hexagon},
                                                    {QColor(0x00838F), Marker::Spark},
                                                    {QColor(0x795548), Marker::Hook},
                                                    {QColor(0xE03C31), Marker::Bracket},
                                                    {QColor(0x4A6FA5), Marker::Zed},
                                                    {QColor(0x6B8E23), Marker::Cup}}};
    std::set<std::string> earlier;
    for (auto each = scene.schemes.begin(); each->id != id; ++each) {
        if (findTypedScheme(scene, each->id) != nullptr)
            earlier.insert(each->id);
    }
    return styles.at(earlier.size() % styles.size());
}

/// Corners at alternating distances from the centre, the first `turn` degrees clockwise from the top.
QPolygonF star(int corners, double turn, double outer, double inner)
{
    QPolygonF outline;
    for (int i = 0; i < corners; ++i) {
        const double angle = (turn + 360.0 * i / corners) * std::numbers::pi / 180;
        outline << (i % 2 == 0 ? outer : inner) * QPointF(std::sin(angle), -std::cos(angle));
    }
    return outline;
}

QPolygonF outlineOf(Marker marker)
{
    static const QPolygonF plus({{-0.4, -1.2},
                                 {0.4, -1.2},
                                 {0.4, -0.4},
                                 {1.2, -0.4},
                                 {1.2, 0.4},
                                 {0.4, 0.4},
                                 {0.4, 1.2},
                                 {-0.4, 1.2},
                                 {-0.4, 0.4},
                                 {-1.2, 0.4},
                                 {-1.2, -0.4},
                                 {-0.4, -0.4}});
    static const QPolygonF hourglass({{-1, -1.1}, {1, -1.1}, {0.3, 0}, {1, 1.1}, {-1, 1.1}, {-0.3, 0}});
    static const QPolygonF dash({{-1.5, -0.52}, {1.5, -0.52}, {1.5, 0.52}, {-1.5, 0.52}});
    static const QPolygonF tripod({{-0.4, -1.6},
                                   {0.4, -1.6},
                                   {0.4, -0.25},
                                   {1.6, 0.45},
                                   {1.2, 1.15},
                                   {0, 0.45},
                                   {-1.2, 1.15},
                                   {-1.6, 0.45},
                                   {-0.4, -0.25}});
    static const QPolygonF caret({{0, -1.3}, {1.6, 0.6}, {1, 1.2}, {0, 0}, {-1, 1.2}, {-1.6, 0.6}});
    static const QPolygonF dome(
        {{-1.5, 0.7}, {-1.3, -0.05}, {-0.75, -0.6}, {0, -0.8}, {0.75, -0.6}, {1.3, -0.05}, {1.5, 0.7}});
    static const QPolygonF tee(
        {{-1.4, -1.2}, {1.4, -1.2}, {1.4, -0.4}, {0.4, -0.4}, {0.4, 1.4}, {-0.4, 1.4}, {-0.4, -0.4}, {-1.4, -0.4}});
    static const QPolygonF corner({{-1.1, -1.3}, {-0.2, -1.3}, {-0.2, 0.2}, {1.3, 0.2}, {1.3, 1.1}, {-1.1, 1.1}});
    static const QPolygonF zed(
        {{-1.5, -1.2}, {0.4, -1.2}, {0.4, 0.4}, {1.5, 0.4}, {1.5, 1.2}, {-0.4, 1.2}, {-0.4, -0.4}, {-1.5, -0.4}});
    static const QPolygonF cup(
        {{-1.3, -1.2}, {-0.55, -1.2}, {-0.55, 0.4}, {0.55, 0.4}, {0.55, -1.2}, {1.3, -1.2}, {1.3, 1.2}, {-1.3, 1.2}});
    const auto turned = [](const QPolygonF& outline, double degrees) {
        return QTransform().rotate(degrees).map(outline);
    };
    switch (marker) {
    case Marker::Square: return star(4, 45, 1.25, 1.25);
    case Marker::Diamond: return star(4, 0, 1.3, 1.3);
    case Marker::Up: return star(3, 0, 1.4, 1.4);
    case Marker::Down: return star(3, 180, 1.4, 1.4);
    case Marker::Left: return star(3, 270, 1.4, 1.4);
    case Marker::Right: return star(3, 90, 1.4, 1.4);
    case Marker::Plus: return plus;
    case Marker::Cross: return turned(plus, 45);
    case Marker::Star: return star(10, 0, 1.55, 0.7);
    case Marker::Pentagon: return star(5, 0, 1.2, 1.2);
    case Marker::Hourglass: return hourglass;
    case Marker::Bowtie: return turned(hourglass, 90);
    case Marker::Hexagon: return star(6, 30, 1.2, 1.2);
    case Marker::Spark: return star(8, 0, 1.6, 0.65);
    case Marker::Dash: return dash;
    case Marker::Bar: return turned(dash, 90);
    case Marker::Slash: return turned(dash, -45);
    case Marker::Backslash: return turned(dash, 45);
    case Marker::Tripod: return tripod;
    case Marker::Wye: return turned(tripod, 180);
    case Marker::Caret: return caret;
    case Marker::Vee: return turned(caret, 180);
    case Marker::Dome: return dome;
    case Marker::Bowl: return turned(dome, 180);
    case Marker::Tee: return tee;
    case Marker::Corner: return corner;
    case Marker::Hook: return turned(corner, 180);
    case Marker::Bracket: return turned(cup, 90);
    case Marker::Zed: return zed;
    case Marker::Cup: return cup;
    case Marker::Circle: return star(20, 0, 1, 1);
    case Marker::None: break;
    }
    return {};
}

template <class Drawing>
QIcon iconOf(QSize size, Drawing draw)
{
    const qreal ratio = qGuiApp->devicePixelRatio();
    QPixmap pixmap(size * ratio);
    pixmap.setDevicePixelRatio(ratio);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    draw(painter, QRectF(QPointF(), size));
    painter.end();
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

} // namespace

SchemeStyle styleOf(const Scene& scene, std::size_t index)
{
    const std::vector<SchemeChoice>& schemes = scene.schemes;
    const std::string& id = schemes[index].id;
    SchemeStyle style = findTypedScheme(scene, id) != nullptr ? typedStyle(scene, id) : builtInStyles().at(id);
    const auto repeats = static_cast<int>(std::count_if(schemes.begin(), schemes.begin() + std::ptrdiff_t(index),
                                                        [&](const SchemeChoice& each) { return each.id == id; }));
    style.hollow = repeats % 2 == 1;
    // Shades alone are hard to tell apart on a projector, so the hue turns too.
    if (repeats > 0 && style.marker != Marker::None) {
        const int hue = (style.colour.hsvHue() + 77 * repeats) % 360;
        const bool isYellowish = hue > 25 && hue < 190;
        style.colour = QColor::fromHsv(hue, 215, isYellowish ? 140 : 200).toRgb();
    }
    style.colour = style.marker == Marker::None ? colours().ink : vivid(style.colour);
    return style;
}

SchemeStyle styleOfBuiltIn(const std::string& id)
{
    Scene alone;
    alone.schemes = {{id}};
    return styleOf(alone, 0);
}

QColor colourOf(Finding::Tone tone)
{
    switch (tone) {
    case Finding::Tone::Good: return colours().good;
    case Finding::Tone::Bad: return colours().bad;
    case Finding::Tone::Neutral: break;
    }
    return colours().ink;
}

QFont chartFont(double unit, bool bold)
{
    QFont font = QGuiApplication::font();
    font.setPixelSize(std::max(1, qRound(12 * unit)));
    font.setBold(bold);
    return font;
}

void drawMarker(QPainter& painter, const SchemeStyle& style, QPointF centre, double radius)
{
    painter.setPen(style.hollow ? QPen(style.colour, radius * 0.4) : Qt::NoPen);
    painter.setBrush(style.hollow ? colours().paper : style.colour);
    painter.drawPolygon(QTransform(radius, 0, 0, radius, centre.x(), centre.y()).map(outlineOf(style.marker)));
}

void drawSample(QPainter& painter, const SchemeStyle& style, const QRectF& box, double unit)
{
    painter.setPen(QPen(style.colour, (style.marker == Marker::None ? 2.4 : 1.7) * unit, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()));
    drawMarker(painter, style, box.center(), 4 * unit);
}

QIcon sampleIcon(const SchemeStyle& style, QSize size)
{
    return iconOf(size, [&](QPainter& painter, QRectF box) { drawSample(painter, style, box, box.height() / 14); });
}

void drawEquilibriumMark(QPainter& painter, const Equilibrium& equilibrium, QPointF centre, double radius)
{
    const Kind kind = equilibrium.kind;
    const QRectF box(centre - QPointF(radius, radius), centre + QPointF(radius, radius));
    const bool isStable =
        kind == Kind::StableNode || kind == Kind::StableSpiral || equilibrium.nature == Nature::Attracting;
    painter.setPen(QPen(colours().ink, radius * 0.3, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(isStable ? colours().ink : colours().paper);
    if (kind == Kind::Singular) {
        painter.drawPolygon(star(4, 45, 1.2 * radius, 1.2 * radius).translated(centre));
    } else if (kind == Kind::Centre || kind == Kind::NonHyperbolic) {
        const double tip = 1.25 * radius;
        painter.drawPolygon(star(4, 0, tip, tip).translated(centre));
        painter.setBrush(colours().ink);
        if (equilibrium.nature == Nature::HalfStable || equilibrium.nature == Nature::Saddle)
            painter.drawPolygon(QPolygonF({{0, -tip}, {-tip, 0}, {0, tip}}).translated(centre));
        else if (equilibrium.nature != Nature::Repelling)
            drawMarker(painter, {colours().ink, Marker::Circle}, centre, 0.3 * radius);
    } else {
        painter.drawEllipse(box);
    }
    if (kind == Kind::Saddle || kind == Kind::SaddleFocus) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colours().ink);
        painter.drawPie(box, 90 * 16, 180 * 16);
    }
}

QIcon equilibriumIcon(const Equilibrium& equilibrium)
{
    return iconOf({16, 16},
                  [&](QPainter& painter, QRectF box) { drawEquilibriumMark(painter, equilibrium, box.center(), 5); });
}

void drawArrowhead(QPainter& painter, const QColor& colour, QPointF tip, QPointF direction, double length)
{
    const QPointF back = tip - length * direction;
    const QPointF sideways = 0.42 * length * QPointF(-direction.y(), direction.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({tip, back + sideways, tip - 0.75 * length * direction, back - sideways}));
}

void drawCross(QPainter& painter, const QColor& colour, QPointF centre, double radius)
{
    for (const auto& [ink, width] : {std::pair(colours().paper, 0.95), {colour, 0.5}}) {
        painter.setPen(QPen(ink, width * radius, Qt::SolidLine, Qt::RoundCap));
        for (const QPointF arm : {QPointF(radius, radius), QPointF(radius, -radius)})
            painter.drawLine(QLineF(centre - arm, centre + arm));
    }
}

} // namespace phaselab
