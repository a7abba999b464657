#pragma once

#include "ui/document/live_results.h"
#include "ui/tabs/stability/stability_drawing.h"

#include <QWidget>

class QLabel;
class QTableWidget;

namespace phaselab {

class MatrixView;
class Chart;

/// The equilibria, and for one of them its Jacobian, its eigenvalues and each scheme's multipliers.
class StabilityPanel : public QWidget {
    Q_OBJECT

public:
    StabilityPanel(Document& document, const LiveResults& results, QWidget* parent = nullptr);

    const StabilityDrawing& drawing() const { return *m_drawing; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void showList(const Frame& frame);

    const LiveResults& m_results;
    QTableWidget* m_list;
    std::vector<std::string> m_listedKinds;
    QLabel* m_remark;

    MatrixView* m_jacobian;
    QLabel* m_eigenvalueText;
    std::shared_ptr<StabilityDrawing> m_drawing;
    Chart* m_chart;
};

} // namespace phaselab
