#pragma once

#include "ui/portrait/portrait_view.h"

#include <QFrame>

class QLabel;
class QProgressBar;

namespace phaselab {

/// One line that floats over the top of the portrait: the opening hint, work under way, or why something was refused.
class StatusStrip : public QFrame {
    Q_OBJECT

public:
    StatusStrip(const Document& document, const LiveResults& results, PortraitView& portrait);

    /// Shown for a few seconds.
    void announce(const QString& text, bool isProblem = false);

private:
    void refresh();

    const Document& m_document;
    const LiveResults& m_results;
    const PortraitView& m_portrait;
    QLabel* m_text;
    QProgressBar* m_progress;
    QString m_announcement;
    bool m_announcesProblem = false;
    QTimer m_announcementTimer;
    bool m_hasClicked = false;
    bool m_hasTurned = false;
};

} // namespace phaselab
