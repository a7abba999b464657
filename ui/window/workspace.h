#pragma once

#include "ui/document/live_results.h"
#include "ui/document/playback.h"
#include "ui/sidebar/mode.h"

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
/// across both the portrait and the tab. A class sees only those wide tabs, as some lessons make their point in one.
class Workspace : public QSplitter {
    Q_OBJECT

public:
    Workspace(Document& document, const LiveResults& results, Playback& playback, Mode mode);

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
    void recallWidths();
    void rememberWidths();

    const Document& m_document;
    Mode m_mode;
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
    /// Of the width beside the controls. The tabs' names are in view however small it is.
    double m_tabShare = 0;
    int m_namesWidth = 0;
    int m_controlsWidth = 0;
};

} // namespace phaselab
