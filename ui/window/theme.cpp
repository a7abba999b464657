#include "ui/window/theme.h"

#include "ui/canvas/style.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QScreen>
#include <QSettings>
#include <QStyleOption>

namespace phaselab {
namespace {

class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override
    {
        // A click anywhere on a slider grabs it, as a small handle is hard to hit in front of a class.
        if (hint == SH_Slider_AbsoluteSetButtons)
            return Qt::LeftButton;
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, result);
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override
    {
        const int usual = QProxyStyle::pixelMetric(metric, option, widget);
        return metric == PM_IndicatorWidth || metric == PM_IndicatorHeight
                   ? std::max(usual, QApplication::font().pixelSize())
                   : usual;
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion's outline is a shade of the window's colour, and vanishes in the dark.
        if (element == PE_IndicatorCheckBox && currentTheme() == Theme::Dark) {
            painter->save();
            painter->setPen(colours().rule);
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }
};

QPalette themedPalette()
{
    QPalette palette(colours().button, colours().window);
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, colours().ink);
        palette.setColor(QPalette::Disabled, role, colours().rule);
    }
    palette.setColor(QPalette::Base, colours().paper);
    palette.setColor(QPalette::Highlight, colours().selection);
    palette.setColor(QPalette::PlaceholderText, colours().ink);
    palette.setColor(QPalette::Link, colours().accent);
    return palette;
}

constexpr const char* rules = R"(
    #card, QTabWidget::pane { background: $paper; border: 1px solid $border; }
    #equations { background: $paper; border: 1px solid $border; border-radius: 4px; }
    #equations:focus { border-color: $accent; }
    #note { background: $note; border: 1px solid $edgeOfNote; border-radius: 4px; }
    #callout { background: $ink; color: $paper; border-radius: 4px; padding: 4px 6px; }
    #strip { background: $strip; border: 1px solid $edgeOfStrip; border-radius: 4px; }
    #title { font-weight: bold; }
    #problem { color: $bad; }
    #veil { background: $veil; }
    #hover { background: $strip; border: 1px solid $edgeOfStrip; border-radius: 4px; padding: 3px; }
    #thin { border: none; background: $grid; }
    #thin::chunk { background: $accent; }
    #link { border: 1px solid transparent; border-radius: 3px; color: $accent; padding: 0 2px; }
    #link:hover, #link:focus { border-color: $edgeOfStrip; }
    #link:disabled { color: $rule; }
    #steps { gridline-color: $paper; }
    #steps QHeaderView::section, #steps QTableCornerButton::section { background: $paper; border: none; padding: 0 4px; }
    QTabBar::tab { border: 1px solid transparent; border-bottom: none; padding: 4px 3px; color: $mutedInk; }
    QTabBar::tab:selected { background: $paper; border-color: $border; color: $ink; }
    QTabBar::tab:selected:focus { border-color: $accent; }
    #verdicts QHeaderView::section { background: $paper; border: none; padding: 3px 0 3px 3px; font-weight: bold; }
    QToolButton::menu-indicator { image: none; }
    QToolBar { border: none; spacing: 2px; padding: 0 4px; }
    QSlider { min-height: 18px; }
    QSlider::groove:horizontal { height: 4px; background: $field; border-radius: 2px; }
    QSlider::sub-page:horizontal { background: $accent; border-radius: 2px; }
    QSlider::handle:horizontal { background: $paper; border: 2px solid $mutedInk; width: 12px; margin: -6px 0; border-radius: 8px; }
    QSlider::handle:horizontal:hover { border-color: $accent; }
    QSlider::handle:horizontal:focus { border-color: $accent; background: $selection; }
    QToolTip { background: $paper; color: $ink; border: 1px solid $rule; }
)";

QString styleSheet()
{
    const Colours& c = colours();
    QString sheet = rules;
    for (const auto& [name, colour] :
         std::initializer_list<std::pair<const char*, QColor>>{{"$paper", c.paper},
                                                               {"$border", c.border},
                                                               {"$accent", c.accent},
                                                               {"$note", c.note},
                                                               {"$edgeOfNote", c.noteBorder},
                                                               {"$ink", c.ink},
                                                               {"$strip", c.strip},
                                                               {"$edgeOfStrip", c.stripBorder},
                                                               {"$bad", c.bad},
                                                               {"$grid", c.grid},
                                                               {"$rule", c.rule},
                                                               {"$mutedInk", c.mutedInk},
                                                               {"$field", c.field},
                                                               {"$selection", c.selection},
                                                               {"$veil", translucent(c.paper, 170)}})
        sheet.replace(name, colour.name(QColor::HexArgb));
    return sheet;
}

constexpr const char* darkKey = "darkTheme";

} // namespace

Theme preferredTheme()
{
    return QSettings().value(darkKey).toBool() ? Theme::Dark : Theme::Light;
}

void setPreferredTheme(Theme theme)
{
    QSettings().setValue(darkKey, theme == Theme::Dark);
}

void applyTheme()
{
    applyTheme(QGuiApplication::primaryScreen()->size().height(), preferredTheme());
}

void applyTheme(int screenHeight, Theme theme, TypeSize size)
{
    setTheme(theme);
    if (qApp->styleSheet().isEmpty())
        QApplication::setStyle(new Style);
    // Widgets take no new palette or font while a style sheet is in force.
    qApp->setStyleSheet({});
    QApplication::setPalette(themedPalette());
    // A projector is as large on the wall whatever its resolution, so type grows with the number of pixels.
    QFont font = QApplication::font();
    font.setPixelSize(size == TypeSize::Large ? std::clamp(screenHeight / 48, 13, 45)
                                              : std::clamp(screenHeight / 66, 12, 30));
    QApplication::setFont(font);
    qApp->setStyleSheet(styleSheet());
}

} // namespace phaselab
