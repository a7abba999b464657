#pragma once

#include "core/analysis/equilibrium.h"
#include "core/scene/verdict.h"

#include <QColor>
#include <QFont>
#include <QIcon>

class QPainter;

// How things look, in every view alike. A `unit` is the size of one pixel of the design, and grows with the picture.
namespace phaselab {

namespace colours {
inline constexpr QColor paper(0xFF, 0xFF, 0xFF);
inline constexpr QColor ink(0x1C, 0x1F, 0x24);
inline constexpr QColor mutedInk(0x5A, 0x62, 0x6E);
inline constexpr QColor rule(0x9A, 0xA1, 0xAB);
inline constexpr QColor field(0xC3, 0xC9, 0xD1);
inline constexpr QColor grid(0xE1, 0xE4, 0xE9);
inline constexpr QColor wall(0xF8, 0xF9, 0xFB);
inline constexpr QColor shadow(0xD2, 0xD6, 0xDC);
inline constexpr QColor badRegion(0xFB, 0xE5, 0xE3);
inline constexpr QColor nullcline(0x74, 0x7D, 0x8A);
inline constexpr QColor negativeRegion(0xF6, 0xEC, 0xEC);
inline constexpr QColor stableRegion(0xE2, 0xF3, 0xEA);
inline constexpr QColor good(0x0B, 0x6E, 0x45);
inline constexpr QColor bad(0xB4, 0x1E, 0x1E);
inline constexpr QColor accent(0x00, 0x72, 0xB2);
inline constexpr QColor number(0x8C, 0x51, 0x0A);
inline constexpr QColor keyword(0x7B, 0x2F, 0xA0);
inline constexpr QColor intoSaddle(0x7B, 0x3F, 0xB5);
inline constexpr QColor outOfSaddle(0xC4, 0x7A, 0x1B);
inline constexpr QColor cycle(0xF5, 0xC2, 0x42);
inline constexpr QColor unstableCycle(0xD9, 0x48, 0x3B);
inline constexpr QColor past(0x8D, 0x95, 0xA1);
inline constexpr QColor handle(0xFF, 0xCD, 0x28);
inline constexpr QColor halo(0x00, 0x72, 0xB2, 0x50);
} // namespace colours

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
    Spark
};

struct SchemeStyle {
    QColor colour;
    Marker marker = Marker::None;
    bool hollow = false;

    bool operator==(const SchemeStyle&) const = default;
};

/// A scheme's own colour and marker. When it is on the list several times, the repeats change hue and filling.
SchemeStyle styleOf(const std::vector<SchemeChoice>& schemes, std::size_t index);

QColor colourOf(Finding::Tone tone);
/// A pale colour for an area.
inline QColor tinted(QRgb pale)
{
    return {pale};
}
/// Dark enough for small letters.
inline QColor textColourOf(const SchemeStyle& style)
{
    return style.colour.darker(120);
}

QFont chartFont(double unit, bool bold = false);

void drawMarker(QPainter& painter, const SchemeStyle& style, QPointF centre, double radius);

/// A piece of the scheme's line with its marker, as in a legend.
void drawSample(QPainter& painter, const SchemeStyle& style, const QRectF& box, double unit);
QIcon sampleIcon(const SchemeStyle& style, QSize size);

/// Filled when stable, hollow when unstable, half filled for a saddle, a diamond when not hyperbolic, and a hollow
/// square when singular.
void drawEquilibriumMark(QPainter& painter, Kind kind, QPointF centre, double radius);
QIcon equilibriumIcon(Kind kind);
/// The cross on a spurious point.
void drawCross(QPainter& painter, const QColor& colour, QPointF centre, double radius);

/// `direction` has length 1.
void drawArrowhead(QPainter& painter, const QColor& colour, QPointF tip, QPointF direction, double length);

} // namespace phaselab
