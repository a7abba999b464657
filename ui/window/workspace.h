#pragma once

#include "ui/document/worker.h"

#include <QSplitter>

class QVBoxLayout;

namespace phaselab {

class AnalysisTabs;
class PortraitView;
class SchemePanel;
class StatusStrip;

/// The portrait with the panels round it.
///
/// The Stability tab is narrow and tall. The other tabs take a wider share, and then the note and the verdicts run
/// across both the portrait and the tab.
class Workspace : public QSplitter {
    Q_OBJECT

public:
    Workspace(Document& document, const Worker& worker);

    PortraitView& portrait() const { return *m_portrait; }
    StatusStrip& status() const { return *m_status; }
    SchemePanel& schemes() const { return *m_schemes; }
    AnalysisTabs& tabs() const { return *m_tabs; }
    QWidget& controls() const { return *m_controls; }
    QWidget& verdicts() const { return *m_verdicts; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrangeForTab();
    void shareWidth();

    const Document& m_document;
    SchemePanel* m_schemes;
    QWidget* m_controls;
    PortraitView* m_portrait;
    StatusStrip* m_status;
    QWidget* m_note = nullptr;
    QWidget* m_verdicts;
    AnalysisTabs* m_tabs;
    QSplitter* m_middle;
    QVBoxLayout* m_roundPortrait;
    QVBoxLayout* m_roundBoth;
    std::optional<bool> m_isTabWide;
    /// The share of the width that a wide tab has.
    double m_wideShare = 0.44;
    int m_narrowWidth = 0;
};

} // namespace phaselab
