#pragma once

#include "ui/document/live_results.h"
#include "ui/tabs/time/time_drawing.h"

#include <QWidget>

namespace phaselab {

class Chart;

/// Each variable against time, from the selected start.
class TimePanel : public QWidget {
    Q_OBJECT

public:
    TimePanel(const Document& document, const LiveResults& results, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    const Document& m_document;
    const LiveResults& m_results;
    TimeDrawing m_drawing{Drawing::Purpose::Window};
    Chart* m_chart;
};

} // namespace phaselab
