#include "ui/window/workspace.h"

#include "ui/portrait/axes_bar.h"
#include "ui/portrait/basin_bar.h"
#include "ui/portrait/play_bar.h"
#include "ui/portrait/status_strip.h"
#include "ui/sidebar/model_panel.h"
#include "ui/sidebar/note_panel.h"
#include "ui/sidebar/scheme_panel.h"
#include "ui/sidebar/verdict_panel.h"
#include "ui/tabs/analysis_tabs.h"
#include "ui/widgets/widgets.h"

#include <QScrollArea>
#include <QSettings>
#include <QTabBar>
#include <QVBoxLayout>

namespace phaselab {

namespace {

constexpr int gap = 6;
constexpr const char* controlsWidthKey = "window/controlsWidth";
constexpr const char* tabShareKey = "window/tabShare";

QVBoxLayout* columnIn(QWidget* widget, int spacing)
{
    auto* layout = new QVBoxLayout(widget);
    layout->setContentsMargins({});
    layout->setSpacing(spacing);
    return layout;
}

QFrame* card()
{
    auto* frame = new QFrame;
    frame->setObjectName("card");
    columnIn(frame, 0);
    return frame;
}

QWidget* makeControls(Document& document, const LiveResults& results, SchemePanel* schemes, Mode mode)
{
    auto* column = new QWidget;
    QVBoxLayout* layout = columnIn(column, column->fontMetrics().height() / 2);
    layout->setContentsMargins(2, 0, 2, 0);
    layout->addWidget(new ModelPanel(document, results, nullptr, mode));
    layout->addWidget(schemes);
    layout->addStretch(1);
    QScrollArea* area = scrolling(column, QPalette::Window);
    if (mode == Mode::Presenting)
        area->setMinimumWidth(13 * area->fontInfo().pixelSize());
    return area;
}

} // namespace

Workspace::Workspace(Document& document, const LiveResults& results, Playback& playback, Mode mode)
    : m_document(document), m_mode(mode), m_schemes(new SchemePanel(document, results, nullptr, mode)),
      m_controls(makeControls(document, results, m_schemes, mode)), m_portrait(new PortraitView(document, results)),
      m_status(new StatusStrip(document, results, *m_portrait)), m_verdicts(card()),
      m_tabs(new AnalysisTabs(document, results)), m_middle(new QSplitter), m_roundPortrait(columnIn(new QWidget, gap)),
      m_roundBoth(columnIn(new QWidget, gap))
{
    QFrame* picture = card();
    if (mode == Mode::Editing)
        picture->layout()->addWidget(new AxesBar(document, picture));
    picture->layout()->addWidget(new BasinBar(document, picture));
    picture->layout()->addWidget(m_portrait);
    picture->layout()->addWidget(new PlayBar(document, playback));
    m_portrait->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    m_note = new NotePanel(document, m_roundPortrait->parentWidget());
    m_verdicts->layout()->addWidget(new VerdictPanel(document, results));
    m_roundPortrait->addWidget(picture, 1);

    m_middle->addWidget(m_roundPortrait->parentWidget());
    m_middle->addWidget(m_tabs);
    // Tables and sweeps are too dense for the largest type.
    if (mode == Mode::Presenting)
        m_tabs->setStyleSheet(QString("* { font-size: %1px; }").arg(qRound(0.82 * fontInfo().pixelSize())));
    m_roundBoth->addWidget(m_middle, 1);
    addWidget(m_controls);
    addWidget(m_roundBoth->parentWidget());
    setContentsMargins(gap, 2, gap, gap);
    for (QSplitter* splitter : {static_cast<QSplitter*>(this), m_middle}) {
        splitter->setHandleWidth(gap);
        splitter->setChildrenCollapsible(false);
    }
    setStretchFactor(1, 1);
    m_middle->setStretchFactor(0, 1);
    recallWidths();

    connect(this, &QSplitter::splitterMoved, this, &Workspace::rememberWidths);

    connect(m_middle, &QSplitter::splitterMoved, this, [this] {
        m_tabShare = static_cast<double>(m_tabs->width()) / m_middle->width();
        rememberWidths();
    });
    connect(&document, &Document::sceneChanged, this, &Workspace::arrangeForTab);
    arrangeForTab();
}

/// They are kept in ems, so that they suit another screen.
void Workspace::recallWidths()
{
    const int em = fontInfo().pixelSize();
    const auto recalled = [this](const char* key, double usual, double largest) {
        const double value = m_mode == Mode::Editing ? QSettings().value(key).toDouble() : 0;
        return value > 0 && value < largest ? value : usual;
    };
    m_controlsWidth = qRound(em * recalled(controlsWidthKey, m_mode == Mode::Editing ? 18 : 14.5, 60));
    m_tabShare = recalled(tabShareKey, m_mode == Mode::Editing ? 0.335 : 0.5, 0.9);
}

void Workspace::rememberWidths()
{
    if (!m_controls->isHidden())
        m_controlsWidth = m_controls->width();
    if (m_mode == Mode::Presenting)
        return;
    const double em = fontInfo().pixelSize();
    QSettings settings;
    settings.setValue(controlsWidthKey, m_controlsWidth / em);
    settings.setValue(tabShareKey, m_tabShare);
}

void Workspace::resizeEvent(QResizeEvent* event)
{
    QSplitter::resizeEvent(event);
    setSizes({m_controlsWidth, width() - m_controlsWidth - 3 * gap});
    shareWidth();
}

/// While editing, nothing moves from tab to tab. A presentation shows a tab only where a lesson is about it.
void Workspace::arrangeForTab()
{
    if (const int names = m_tabs->tabBar()->sizeHint().width(); std::exchange(m_namesWidth, names) != names)
        shareWidth();
    const bool isWide = m_mode == Mode::Presenting && m_document.scene().view.tab != Tab::Stability;
    if (std::exchange(m_isTabWide, isWide) == isWide)
        return;
    if (m_mode == Mode::Presenting)
        m_tabs->setHidden(!isWide);
    QVBoxLayout* column = isWide ? m_roundBoth : m_roundPortrait;
    for (QWidget* panel : {m_note, m_verdicts}) {
        const bool isHidden = panel->isHidden() && panel->testAttribute(Qt::WA_WState_ExplicitShowHide);
        QWidget* focus = panel->isAncestorOf(window()->focusWidget()) ? window()->focusWidget() : nullptr;
        column->insertWidget(panel == m_note ? 0 : -1, panel);
        panel->setHidden(isHidden);
        if (focus != nullptr)
            focus->setFocus();
    }
    shareWidth();
}

void Workspace::shareWidth()
{
    const int both = width() - (m_controls->isHidden() ? 0 : m_controls->width() + gap) - 3 * gap;
    const int tab = std::max(std::min(m_namesWidth, both / 2), qRound(m_tabShare * both));
    m_middle->setSizes({both - tab, tab});
}

} // namespace phaselab
