#include "ui/canvas/colours.h"

#include <cmath>

namespace phaselab {

namespace {

thread_local Theme themeOfThread = Theme::Light;

} // namespace

Theme currentTheme()
{
    return themeOfThread;
}

void setTheme(Theme theme)
{
    themeOfThread = theme;
}

const Colours& colours()
{
    static const Colours light;
    static const Colours dark{.paper = 0x16191E,
                              .ink = 0xE9ECF1,
                              .mutedInk = 0xA9B1BD,
                              .rule = 0x6D7683,
                              .field = 0x474F5B,
                              .grid = 0x2F353E,
                              .wall = 0x1C2026,
                              .shadow = 0x3A414B,
                              .badRegion = 0x46252A,
                              .nullcline = 0x8F99A7,
                              .negativeRegion = 0x2E1F23,
                              .stableRegion = 0x1B3529,
                              .good = 0x5FD39B,
                              .bad = 0xFF8A80,
                              .accent = 0x5DB7F0,
                              .number = 0xE3B070,
                              .keyword = 0xD3A0F0,
                              .intoSaddle = 0xB98AEB,
                              .outOfSaddle = 0xE8A44C,
                              .level = 0x3E9384,
                              .cycle = 0x9C7A1C,
                              .unstableCycle = 0xF0705F,
                              .past = 0x7C8593,
                              .handle = 0xFFCD28,
                              .onHandle = 0x1C1F24,
                              .window = 0x22262D,
                              .button = 0x333943,
                              .border = 0x3D444F,
                              .selection = 0x2B5574,
                              .note = 0x2D2A1E,
                              .noteBorder = 0x5A5130,
                              .strip = 0x1A2A38,
                              .stripBorder = 0x3F6D8E};
    return currentTheme() == Theme::Dark ? dark : light;
}

QColor tinted(QRgb pale)
{
    const QColor colour(pale);
    if (currentTheme() == Theme::Light)
        return colour;
    return QColor::fromHslF(colour.hslHueF(), 0.55F * colour.hslSaturationF(), 0.09F + 0.8F * (1 - colour.lightnessF()))
        .toRgb();
}

QColor vivid(const QColor& strong)
{
    // Adding white, and no more than is needed, keeps a brown apart from an orange.
    const auto isBright = [](const QColor& colour) {
        const auto light = [](float channel) { return std::pow(channel, 2.2F); };
        return 0.21F * light(colour.redF()) + 0.72F * light(colour.greenF()) + 0.07F * light(colour.blueF()) >= 0.31F;
    };
    const auto paler = [](int channel) { return channel + (255 - channel) / 20; };
    QColor colour = strong;
    while (currentTheme() == Theme::Dark && !isBright(colour))
        colour.setRgb(paler(colour.red()), paler(colour.green()), paler(colour.blue()));
    return colour;
}

QColor translucent(QColor colour, int alpha)
{
    colour.setAlpha(alpha);
    return colour;
}

} // namespace phaselab
