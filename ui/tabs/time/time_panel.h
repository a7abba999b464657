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
    TimePanel(const Document& document, const Worker& worker, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    const Document& m_document;
    const Worker& m_worker;
    TimeDrawing m_drawing{Drawing::Purpose::Window};
    Chart* m_chart;
};

} // namespace phaselab
