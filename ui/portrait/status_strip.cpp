#include "ui/portrait/status_strip.h"

#include "ui/canvas/style.h"
#include "ui/widgets/widgets.h"

#include <QHBoxLayout>
#include <QProgressBar>

namespace phaselab {

StatusStrip::StatusStrip(const Document& document, const LiveResults& results, PortraitView& portrait)
    : QFrame(&portrait), m_document(document), m_results(results), m_portrait(portrait), m_text(paragraph()),
      m_progress(new QProgressBar)
{
    setObjectName("strip");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    m_progress->setRange(0, 0);
    m_progress->setFixedSize(4 * fontMetrics().height(), fontMetrics().height() / 2);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 4, 10, 4);
    layout->addWidget(m_text, 1);
    layout->addWidget(m_progress);

    m_announcementTimer.setSingleShot(true);
    connect(&m_announcementTimer, &QTimer::timeout, this, &StatusStrip::refresh);
    connect(&document, &Document::refused, this, [this](const QString& reason) { announce(reason, true); });
    connect(&results, &LiveResults::statusChanged, this, &StatusStrip::refresh);
    connect(&portrait, &PortraitView::redrawn, this, &StatusStrip::refresh, Qt::QueuedConnection);
    connect(&portrait, &PortraitView::startAdded, this, [this] { m_hasClicked = true; });
    connect(&portrait, &PortraitView::turned, this, [this] { m_hasTurned = true; });
    hide();
}

void StatusStrip::announce(const QString& text, bool isProblem)
{
    m_announcement = text;
    m_announcesProblem = isProblem;
    m_announcementTimer.start(std::chrono::seconds(5));
    refresh();
}

void StatusStrip::refresh()
{
    const bool isRefused = !m_results.refusal().isEmpty();
    const bool isAnnouncing = m_announcementTimer.isActive();
    const bool isWorking = m_results.isLagging() && !isRefused;
    QString text;
    if (isRefused)
        text = m_results.refusal() + (m_results.frame() ? " This is the last picture that could be drawn." : "");
    else if (isWorking)
        text = "Computing…";
    else if (isAnnouncing)
        text = m_announcement;
    else if (m_document.scene().view.isInSpace && !m_hasTurned)
        text = "Drag to turn the box";
    else if ((!m_hasClicked && !m_document.scene().lessonStop) || m_document.scene().starts.empty())
        text = "Click to start an orbit";
    setHidden(text.isEmpty());
    m_text->setText(text);
    m_progress->setVisible(isWorking);
    setTextColour(m_text, isRefused || (isAnnouncing && m_announcesProblem) ? colours().bad : colours().accent);

    QRectF panes = m_portrait.viewport().area();
    for (std::size_t pane = 1; pane < m_portrait.paneCount(); ++pane)
        panes |= m_portrait.viewport(pane).area();
    const QRect room = panes.toRect().adjusted(8, 8, -8, -8);
    const int wanted = fontMetrics().horizontalAdvance(text) + 28 + (isWorking ? m_progress->width() + 8 : 0);
    const int width = std::min(wanted, room.width());
    setGeometry(room.right() - width, room.top(), width, layout()->totalHeightForWidth(width));
}

} // namespace phaselab
