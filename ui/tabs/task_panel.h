#pragma once

#include "ui/canvas/chart.h"
#include "ui/document/live_results.h"
#include "ui/tabs/figure.h"

#include <QWidget>

class QLabel;
class QProgressBar;

namespace phaselab {

/// A tab whose result may be slow. That is computed only while the tab can be seen, and until it is ready the last one
/// stays, faded, under a progress bar.
class TaskPanel : public QWidget {
    Q_OBJECT

public:
    const Task& task() const { return m_task; }

protected:
    TaskPanel(const Document& document, const LiveResults& results, const Task::Subject& subject);

    /// Adds the widget that shows the result.
    void setContent(QWidget* content);
    void showRefusal(const QString& reason);
    /// Called while the result is current, whenever it or anything else has changed.
    virtual void showResult() = 0;

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();

    Task m_task;
    QProgressBar* m_progress;
    QLabel* m_refusal;
    /// Lies over a stale result, and takes the clicks that are meant for it.
    QWidget* m_veil;
};

/// A tab that shows its drawing.
class ChartPanel : public TaskPanel {
    Q_OBJECT

public:
    ChartPanel(const Document& document, const LiveResults& results, Tab tab, const QString& description);

    const Chart& chart() const { return *m_chart; }

private:
    void showResult() override;

    const Document& m_document;
    const LiveResults& m_results;
    Tab m_tab;
    Chart* m_chart;
    Job<std::shared_ptr<Drawing>> m_making;
};

} // namespace phaselab
