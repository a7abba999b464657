#include "ui/window/theme.h"

#include "ui/plot/style.h"

#include <QApplication>
#include <QProxyStyle>
#include <QScreen>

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
};

QPalette lightPalette()
{
    QPalette palette(QColor(0xFAFBFC), QColor(0xF0F2F5));
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, colours::ink);
        palette.setColor(QPalette::Disabled, role, colours::rule);
    }
    palette.setColor(QPalette::Base, colours::paper);
    palette.setColor(QPalette::Highlight, QColor(0xBBD9F0));
    palette.setColor(QPalette::PlaceholderText, colours::ink);
    palette.setColor(QPalette::Link, colours::accent);
    return palette;
}

constexpr const char* styleSheet = R"(
    #card, QTabWidget::pane { background: white; border: 1px solid #D3D8DF; }
    #equations { background: white; border: 1px solid #D3D8DF; border-radius: 4px; }
#equations:focus { border-color: #0072B2; }
    #note { background: #FFFBEB; border: 1px solid #E8DCAE; border-radius: 4px; }
    #callout { background: #1C1F24; color: white; border-radius: 4px; padding: 4px 6px; }
    #strip { background: #F2F8FD; border: 1px solid #9CC5E2; border-radius: 4px; }
    #title { font-weight: bold; }
#problem { color: #B41E1E; }
#veil { background: rgba(255, 255, 255, 170); }
#thin { border: none; background: #E1E4E9; }
#thin::chunk { background: #0072B2; }
#link { border: 1px solid transparent; border-radius: 3px; color: #0072B2; padding: 0 2px; }
#link:hover, #link:focus { border-color: #9CC5E2; }
#link:disabled { color: #9AA1AB; }
#steps { gridline-color: white; }
#steps QHeaderView::section, #steps QTableCornerButton::section { background: white; border: none; padding: 0 4px; }
QTabBar::tab { border: 1px solid transparent; border-bottom: none; padding: 4px 3px; color: #5A626E; }
QTabBar::tab:selected { background: white; border-color: #D3D8DF; color: #1C1F24; }
QTabBar::tab:selected:focus { border-color: #0072B2; }
    #verdicts QHeaderView::section { background: white; border: none; padding: 3px 0 3px 3px; font-weight: bold; }
    QToolButton::menu-indicator { image: none; }
    QToolBar { border: none; spacing: 2px; padding: 0 4px; }
    QSlider { min-height: 18px; }
    QSlider::groove:horizontal { height: 4px; background: #C3C9D1; border-radius: 2px; }
    QSlider::sub-page:horizontal { background: #0072B2; border-radius: 2px; }
    QSlider::handle:horizontal { background: white; border: 2px solid #5A626E; width: 12px; margin: -6px 0; border-radius: 8px; }
    QSlider::handle:horizontal:hover { border-color: #0072B2; }
    QSlider::handle:horizontal:focus { border-color: #0072B2; background: #BBD9F0; }
)";

} // namespace

void applyTheme()
{
    applyTheme(QGuiApplication::primaryScreen()->size().height());
}

void applyTheme(int screenHeight)
{
    QApplication::setStyle(new Style);
    QApplication::setPalette(lightPalette());
    // A projector is as large on the wall whatever its resolution, so type grows with the number of pixels.
    QFont font = QApplication::font();
    font.setPixelSize(std::clamp(screenHeight / 66, 12, 30));
    QApplication::setFont(font);
    qApp->setStyleSheet(styleSheet);
}

} // namespace phaselab
