#pragma once

#include "ui/document/live_results.h"
#include "ui/tabs/figure.h"

#include <QTabWidget>

namespace phaselab {

/// The tabs beside the portrait. The scene says which is open.
class AnalysisTabs : public QTabWidget {
    Q_OBJECT

public:
    AnalysisTabs(Document& document, const LiveResults& results, QWidget* parent = nullptr);

    /// What the open tab shows.
    FigureKind figureKind() const;

signals:
    void exportRequested();

private:
    void addPage(QWidget* panel, const QString& name);
};

} // namespace phaselab
