#pragma once

#include "ui/document/worker.h"

#include <QWidget>

class QLabel;
class QTableWidget;

namespace phaselab {

class MatrixView;
class ModulusView;
class SpectrumView;

/// The equilibria, and for one of them its Jacobian, its eigenvalues and each scheme's multipliers.
class StabilityPanel : public QWidget {
    Q_OBJECT

public:
    StabilityPanel(Document& document, const Worker& worker, QWidget* parent = nullptr);

private:
    void refresh();
    void showList(const Frame& frame);
    void showEquilibrium(const Frame& frame, std::size_t index);

    const Worker& m_worker;
    QTableWidget* m_list;
    std::vector<std::optional<Kind>> m_listedKinds;
    QLabel* m_remark;
    QWidget* m_details;
    MatrixView* m_jacobian;
    QLabel* m_eigenvalueText;
    SpectrumView* m_eigenvalues;
    SpectrumView* m_multipliers;
    ModulusView* m_moduli;
};

} // namespace phaselab
