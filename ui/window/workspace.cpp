#include "ui/window/workspace.h"

#include "ui/panels/analysis_tabs.h"
#include "ui/panels/axes_bar.h"
#include "ui/panels/basin_bar.h"
#include "ui/panels/model_panel.h"
#include "ui/panels/note_panel.h"
#include "ui/panels/scheme_panel.h"
#include "ui/panels/status_strip.h"
#include "ui/panels/verdict_panel.h"
#include "ui/panels/widgets.h"

#include <QScrollArea>
#include <QVBoxLayout>

namespace phaselab {

namespace {

constexpr int gap = 6;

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

QWidget* makeControls(Document& document, const Worker& worker, SchemePanel* schemes)
{
    auto* column = new QWidget;
    QVBoxLayout* layout = columnIn(column, column->fontMetrics().height() / 2);
    layout->setContentsMargins(2, 0, 2, 0);
    layout->addWidget(new ModelPanel(document, worker));
    layout->addWidget(schemes);
    layout->addStretch(1);
    return scrolling(column, QPalette::Window);
}

} // namespace

Workspace::Workspace(Document& document, const Worker& worker)
    : m_document(document), m_schemes(new SchemePanel(document, worker)),
      m_controls(makeControls(document, worker, m_schemes)), m_portrait(new PortraitView(document, worker)),
      m_status(new StatusStrip(document, worker, *m_portrait)), m_verdicts(card()),
      m_tabs(new AnalysisTabs(document, worker)), m_middle(new QSplitter), m_roundPortrait(columnIn(new QWidget, gap)),
      m_roundBoth(columnIn(new QWidget, gap))
{
    QFrame* picture = card();
    picture->layout()->addWidget(new AxesBar(document, picture));
    picture->layout()->addWidget(new BasinBar(document, picture));
    picture->layout()->addWidget(m_portrait);
    m_portrait->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    m_note = new NotePanel(document, m_roundPortrait->parentWidget());
    m_verdicts->layout()->addWidget(new VerdictPanel(document, worker));
    m_roundPortrait->addWidget(picture, 1);

    m_middle->addWidget(m_roundPortrait->parentWidget());
    m_middle->addWidget(m_tabs);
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
    const int em = fontInfo().pixelSize();
    setSizes({37 * em / 2, 50 * em});
    m_narrowWidth = 21 * em;

    connect(m_middle, &QSplitter::splitterMoved, this, [this] {
        if (m_isTabWide == true)
            m_wideShare = static_cast<double>(m_tabs->width()) / m_middle->width();
        else
            m_narrowWidth = m_tabs->width();
    });
    connect(&document, &Document::sceneChanged, this, &Workspace::arrangeForTab);
    arrangeForTab();
}

void Workspace::resizeEvent(QResizeEvent* event)
{
    QSplitter::resizeEvent(event);
    shareWidth();
}

void Workspace::arrangeForTab()
{
    const bool isWide = m_document.scene().view.tab != Tab::Stability;
    if (std::exchange(m_isTabWide, isWide) == isWide)
        return;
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
    const int tab = m_isTabWide == true ? std::max(m_narrowWidth, qRound(m_wideShare * both)) : m_narrowWidth;
    m_middle->setSizes({both - tab, tab});
}

} // namespace phaselab
