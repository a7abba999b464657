#pragma once

#include "ui/tabs/accuracy/accuracy_drawing.h"
#include "ui/tabs/task_panel.h"

namespace phaselab {

class Chart;

/// Error against step size, from the selected start.
class AccuracyPanel : public TaskPanel {
    Q_OBJECT

public:
    AccuracyPanel(const Document& document, const LiveResults& results);

private:
    void showResult() override;

    AccuracyDrawing m_drawing{Drawing::Purpose::Window};
    Chart* m_chart;
};

} // namespace phaselab
