#include "ui/tabs/stability/stability_panel.h"

#include "core/text/numbers.h"

#include "ui/canvas/chart.h"
#include "ui/tabs/stability/matrix_view.h"
#include "ui/tabs/stability/regions_drawing.h"
#include "ui/tabs/view_choice.h"
#include "ui/widgets/table_copying.h"
#include "ui/widgets/widgets.h"

#include <QHeaderView>
#include <QTableWidget>
#include <QVBoxLayout>

namespace phaselab {

TabParts stabilityTab()
{
    const auto make = [](const TabContent& content) {
        return content.frame->regions ? makeDrawing<RegionsDrawing>(content) : makeDrawing<StabilityDrawing>(content);
    };
    return {make, {}, makePanel<StabilityPanel>};
}

StabilityPanel::StabilityPanel(Document& document, const LiveResults& results, QWidget* parent)
    : QWidget(parent), m_results(results), m_list(quietTable(2, false)), m_remark(paragraph()),
      m_jacobian(new MatrixView), m_eigenvalueText(paragraph()), m_chart(new Chart)
{
    m_list->setObjectName("equilibria");
    m_list->setAccessibleName("Equilibria");

    m_list->horizontalHeader()->setStretchLastSection(false);
    m_list->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->horizontalHeader()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_list->setSelectionMode(QAbstractItemView::SingleSelection);
    m_list->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_chart->setAccessibleName("Eigenvalues, multipliers and the step sizes at which each scheme agrees");
    offerCopying(m_chart, [this] { return m_drawing ? m_drawing->table() : Table(); });
    m_remark->setObjectName("remark");
    const int gap = fontMetrics().height() / 2;
    for (QLabel* label : {m_remark, m_eigenvalueText})
        label->setContentsMargins(gap, 0, gap, 0);
    setTextColour(m_remark, colours().mutedInk);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, gap / 2, 0, 0);
    layout->setSpacing(gap / 2);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_list, m_remark, m_jacobian, m_eigenvalueText})
        layout->addWidget(widget);
    layout->addWidget(viewChoice(document, &View::showsRegions, "Multipliers", "Regions"));
    layout->addWidget(m_chart, 1);

    connect(m_list, &QTableWidget::currentCellChanged, this, [&document](int row) {
        if (row >= 0)
            document.selectEquilibrium(static_cast<std::size_t>(row));
    });
    connect(&results, &LiveResults::frameChanged, this, &StabilityPanel::refresh);
    connect(&results, &LiveResults::steadyFrameChanged, this, &StabilityPanel::refresh);
    connect(&results, &LiveResults::statusChanged, this, &StabilityPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &StabilityPanel::refresh);
}

void StabilityPanel::showEvent(QShowEvent* /*event*/)
{
    refresh();
}

void StabilityPanel::refresh()
{
    if (!m_results.frame() || !isVisible())
        return;
    const Frame& frame = *m_results.frame();
    setEnabled(!m_results.isLagging());
    const std::optional<std::size_t> focus = m_results.focus();
    const QSignalBlocker blocker(m_list);
    showList(frame);
    m_remark->setText(QString::fromStdString(remarkOnEquilibria(frame, focus)));
    m_remark->setHidden(m_remark->text().isEmpty());
    const bool hasEigenvalues = focus && !frame.stability.equilibria.isolated[*focus].eigenvalues.empty();
    m_jacobian->setVisible(hasEigenvalues);
    m_eigenvalueText->setVisible(hasEigenvalues);
    const TabContent content{Drawing::Purpose::Window,
                             {frame.scene, Tab::Stability, 0, focus},
                             m_results.frame(),
                             {},
                             m_results.steadyFrame()};
    m_drawing = std::make_shared<StabilityDrawing>(content);
    const int rows = static_cast<int>(m_drawing->rows().size());
    m_chart->setMinimumHeight((frame.regions ? std::max(20, 5 * rows) : 19 + 3 * rows / 2) * fontInfo().pixelSize());
    m_chart->setDrawing(frame.regions ? makeDrawing<RegionsDrawing>(content) : m_drawing);
    if (!focus)
        return;
    if (m_list->currentRow() != static_cast<int>(*focus) || m_list->selectedItems().isEmpty())
        m_list->setCurrentCell(static_cast<int>(*focus), 0,
                               QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    const Equilibrium& equilibrium = frame.stability.equilibria.isolated[*focus];
    m_jacobian->setMatrix(equilibrium.jacobian);
    m_eigenvalueText->setText(QString::fromStdString("λ = " + spectrumText(equilibrium.eigenvalues)));
}

void StabilityPanel::showList(const Frame& frame)
{
    const std::vector<Equilibrium>& equilibria = frame.stability.equilibria.isolated;
    m_list->setHidden(equilibria.empty());
    m_list->setRowCount(static_cast<int>(equilibria.size()));
    m_listedKinds.resize(equilibria.size());
    for (std::size_t i = 0; i < equilibria.size(); ++i) {
        const Equilibrium& equilibrium = equilibria[i];
        const int row = static_cast<int>(i);
        const int digits = equilibrium.point.size() > 2 ? 2 : 3;
        setCell(m_list, row, 0,
                QString::fromStdString(frame.stability.nameOf(i) + " " + pointText(equilibrium.point, digits)),
                colours().ink, QString::fromStdString(pointText(equilibrium.point, 8)));
        const std::string title = titleOf(equilibrium);
        setCell(m_list, row, 1, QString::fromStdString(title).section(",", 0, 0), colours().ink,
                QString::fromStdString(
                    equilibrium.eigenvalues.empty() ? "" : "λ = " + spectrumText(equilibrium.eigenvalues, 6)));
        if (std::exchange(m_listedKinds[i], title) != title)
            m_list->item(row, 0)->setIcon(equilibriumIcon(equilibrium));
    }
    fitHeight(m_list, 5);
}

} // namespace phaselab
