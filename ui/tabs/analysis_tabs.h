#pragma once

#include "ui/document/live_results.h"

#include <QTabWidget>

namespace phaselab {

/// The tabs beside the portrait. The scene says which is open.
class AnalysisTabs : public QTabWidget {
    Q_OBJECT

public:
    AnalysisTabs(Document& document, const LiveResults& results, QWidget* parent = nullptr);

signals:
    void exportRequested();

private:
    bool m_isShowingScene = false;
};

} // namespace phaselab
