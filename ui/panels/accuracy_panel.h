#pragma once

#include "ui/panels/task_panel.h"
#include "ui/plot/accuracy_drawing.h"

namespace phaselab {

class Chart;

/// Error against step size, from the selected start.
class AccuracyPanel : public TaskPanel {
    Q_OBJECT

public:
    AccuracyPanel(const Document& document, const Worker& worker);

private:
    void showResult() override;

    AccuracyDrawing m_drawing{Drawing::Purpose::Window};
    Chart* m_chart;
};

} // namespace phaselab
