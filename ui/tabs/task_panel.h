#pragma once

#include "ui/document/task.h"

#include <QWidget>

class QLabel;
class QProgressBar;

namespace phaselab {

/// A tab whose result is slow. It is computed only while the tab can be seen, and until it is ready the last one stays,
/// faded, under a progress bar.
class TaskPanel : public QWidget {
    Q_OBJECT

public:
    const Task& task() const { return m_task; }

protected:
    TaskPanel(const Document& document, const LiveResults& results, Task::Essence essence, Task::Work work);

    /// Adds the widget that shows the result.
    void setContent(QWidget* content);
    /// Called when there is a new result.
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

} // namespace phaselab
