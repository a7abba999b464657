#pragma once

#include "core/results/step_table.h"
#include "ui/tabs/task_panel.h"

class QLineEdit;
class QTableWidget;

namespace phaselab {

/// The fate of each scheme at each step size, from the selected start. A click on a cell loads it.
class StepsPanel : public TaskPanel {
    Q_OBJECT

public:
    StepsPanel(Document& document, const LiveResults& results);

private:
    /// Null unless there is a table of the current scene.
    const StepTable* table() const;
    void showResult() override;
    void showScene();
    void load(int row, int column);
    void readStepSizes();

    Document& m_document;
    QLabel* m_truth;
    QTableWidget* m_cells;
    QLineEdit* m_stepSizes;
    QLabel* m_complaint;
};

} // namespace phaselab
