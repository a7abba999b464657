#pragma once

#include <QColor>

#include <cstdint>

namespace phaselab {

enum class Theme : std::uint8_t { Light, Dark };

/// Every colour but the schemes' own. The values here are the light theme's.
struct Colours {
    QColor paper = 0xFFFFFF;
    QColor ink = 0x1C1F24;
    QColor mutedInk = 0x5A626E;
    QColor rule = 0x9AA1AB;
    QColor field = 0xC3C9D1;
    QColor grid = 0xE1E4E9;
    QColor wall = 0xF8F9FB;
    QColor shadow = 0xD2D6DC;
    QColor badRegion = 0xFBE5E3;
    QColor nullcline = 0x747D8A;
    QColor negativeRegion = 0xF6ECEC;
    QColor stableRegion = 0xE2F3EA;
    QColor good = 0x0B6E45;
    QColor bad = 0xB41E1E;
    QColor accent = 0x0072B2;
    QColor number = 0x8C510A;
    QColor keyword = 0x7B2FA0;
    QColor intoSaddle = 0x7B3FB5;
    QColor outOfSaddle = 0xC47A1B;
    QColor level = 0x5DB8A8;
    QColor cycle = 0xF5C242;
    QColor unstableCycle = 0xD9483B;
    QColor past = 0x8D95A1;
    QColor handle = 0xFFCD28;
    QColor onHandle = 0x1C1F24;
    QColor window = 0xF0F2F5;
    QColor button = 0xFAFBFC;
    QColor border = 0xD3D8DF;
    QColor selection = 0xBBD9F0;
    QColor note = 0xFFFBEB;
    QColor noteBorder = 0xE8DCAE;
    QColor strip = 0xF2F8FD;
    QColor stripBorder = 0x9CC5E2;
};

/// Each thread has its own theme, so a figure can be prepared while the window's changes.
Theme currentTheme();
void setTheme(Theme theme);
const Colours& colours();

/// Another theme for a while, as for a white figure from a dark window.
class ThemeScope {
public:
    explicit ThemeScope(Theme theme) : m_before(currentTheme()) { setTheme(theme); }
    ~ThemeScope() { setTheme(m_before); }
    ThemeScope(const ThemeScope&) = delete;
    ThemeScope& operator=(const ThemeScope&) = delete;

private:
    Theme m_before;
};

/// The current theme's counterpart of a colour that is pale on white, for an area.
QColor tinted(QRgb pale);
/// The current theme's counterpart of a colour that is strong on white, for a line.
QColor vivid(const QColor& strong);
QColor translucent(QColor colour, int alpha);

} // namespace phaselab
