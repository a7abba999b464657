#pragma once

#include "core/equilibria/equilibrium.h"
#include "core/results/verdict.h"
#include "ui/canvas/colours.h"

#include <QColor>
#include <QFont>
#include <QIcon>

class QPainter;

// How things look, in every view alike. A `unit` is the size of one pixel of the design, and grows with the picture.
namespace phaselab {

enum class Marker : std::uint8_t {
    None,
    Circle,
    Square,
    Diamond,
    Up,
    Down,
    Left,
    Right,
    Plus,
    Cross,
    Star,
    Pentagon,
    Hourglass,
    Bowtie,
    Hexagon,
    Spark,
    Dash,
    Bar,
    Slash,
    Backslash,
    Tripod,
    Wye,
    Caret,
    Vee,
    Dome,
    Bowl,
    Tee,
    Corner,
    Hook,
    Bracket,
    Zed,
    Cup
};

struct SchemeStyle {
    QColor colour;
    Marker marker = Marker::None;
    bool hollow = false;

    bool operator==(const SchemeStyle&) const = default;
};

/// A scheme's own colour and marker. When it is on the list several times, the repeats change hue and filling.
SchemeStyle styleOf(const Scene& scene, std::size_t index);
SchemeStyle styleOfBuiltIn(const std::string& id);

QColor colourOf(Finding::Tone tone);

/// Strong enough for small letters.
inline QColor textColourOf(const SchemeStyle& style)
{
    return currentTheme() == Theme::Light ? style.colour.darker(120) : style.colour;
}

QFont chartFont(double unit, bool bold = false);

void drawMarker(QPainter& painter, const SchemeStyle& style, QPointF centre, double radius);

/// A piece of the scheme's line with its marker, as in a legend.
void drawSample(QPainter& painter, const SchemeStyle& style, const QRectF& box, double unit);
QIcon sampleIcon(const SchemeStyle& style, QSize size);

/// Filled when stable, hollow when unstable, half filled for a saddle, a diamond when not hyperbolic, and a hollow
/// square when singular.
void drawEquilibriumMark(QPainter& painter, const Equilibrium& equilibrium, QPointF centre, double radius);
QIcon equilibriumIcon(const Equilibrium& equilibrium);
/// The cross on a spurious point.
void drawCross(QPainter& painter, const QColor& colour, QPointF centre, double radius);

/// `direction` has length 1.
void drawArrowhead(QPainter& painter, const QColor& colour, QPointF tip, QPointF direction, double length);

} // namespace phaselab
