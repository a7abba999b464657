#include "ui/panels/stability_panel.h"

#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/panels/widgets.h"
#include "ui/plot/matrix_view.h"
#include "ui/plot/modulus_view.h"
#include "ui/plot/spectrum_view.h"

#include <QHeaderView>
#include <QTableWidget>
#include <QVBoxLayout>

namespace phaselab {
namespace {

std::string remarkOn(const Frame& frame, std::optional<std::size_t> focus)
{
    const Equilibria& equilibria = frame.stability.equilibria;
    if (frame.study->system.dependsOnTime())
        return "The equations depend on t, so there are no equilibria.";
    std::vector<std::string> sentences;
    if (!equilibria.curves.empty())
        sentences.emplace_back("There is a whole curve of equilibria, none of them isolated.");
    else if (!focus)
        sentences.emplace_back("There is no equilibrium in the window.");
    const Kind kind = focus ? equilibria.isolated[*focus].kind : Kind::Saddle;
    if (kind == Kind::Singular)
        sentences.emplace_back("The rates or their slopes are undefined here, so there are no eigenvalues.");
    if (kind == Kind::NonHyperbolic)
        sentences.emplace_back("An eigenvalue has real part 0, so the linearisation does not decide.");
    return joined(sentences, " ");
}

} // namespace

StabilityPanel::StabilityPanel(Document& document, const Worker& worker, QWidget* parent)
    : QWidget(parent), m_worker(worker), m_list(quietTable(2)), m_remark(paragraph()), m_details(new QWidget),
      m_jacobian(new MatrixView), m_eigenvalueText(paragraph()),
      m_eigenvalues(new SpectrumView(SpectrumView::Region::LeftHalfPlane)),
      m_multipliers(new SpectrumView(SpectrumView::Region::UnitDisc)), m_moduli(new ModulusView)
{
    m_list->setObjectName("equilibria");
    m_list->setAccessibleName("Equilibria");
    m_list->horizontalHeader()->hide();
    m_list->horizontalHeader()->setStretchLastSection(false);
    m_list->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->horizontalHeader()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_list->setSelectionMode(QAbstractItemView::SingleSelection);
    m_list->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_eigenvalues->setObjectName("eigenvalues");
    m_multipliers->setObjectName("multipliers");
    m_remark->setObjectName("remark");
    const int gap = fontMetrics().height() / 2;
    for (QLabel* label : {m_remark, m_eigenvalueText})
        label->setContentsMargins(gap, 0, gap, 0);
    setTextColour(m_remark, colours::mutedInk);

    auto* details = new QVBoxLayout(m_details);
    details->setContentsMargins({});
    details->setSpacing(gap / 2);
    details->addWidget(m_jacobian);
    details->addWidget(m_eigenvalueText);
    details->addWidget(m_eigenvalues, 2);
    details->addWidget(m_multipliers, 3);
    details->addWidget(m_moduli);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, gap / 2, 0, 0);
    layout->setSpacing(gap);
    layout->addWidget(m_list);
    layout->addWidget(m_remark);
    layout->addWidget(m_details, 1000);
    layout->addStretch(1);

    connect(m_list, &QTableWidget::currentCellChanged, this, [&document](int row) {
        if (row >= 0)
            document.selectEquilibrium(static_cast<std::size_t>(row));
    });
    connect(&worker, &Worker::frameChanged, this, &StabilityPanel::refresh);
    connect(&worker, &Worker::statusChanged, this, &StabilityPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &StabilityPanel::refresh);
}

void StabilityPanel::refresh()
{
    if (!m_worker.frame())
        return;
    const Frame& frame = *m_worker.frame();
    setEnabled(!m_worker.isLagging());
    const std::optional<std::size_t> focus = m_worker.focus();
    const QSignalBlocker blocker(m_list);
    showList(frame);
    m_remark->setText(QString::fromStdString(remarkOn(frame, focus)));
    m_remark->setHidden(m_remark->text().isEmpty());
    m_details->setHidden(!focus || frame.stability.equilibria.isolated[*focus].eigenvalues.empty());
    if (!focus)
        return;
    if (m_list->currentRow() != static_cast<int>(*focus) || m_list->selectedItems().isEmpty())
        m_list->setCurrentCell(static_cast<int>(*focus), 0,
                               QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    showEquilibrium(frame, *focus);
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
        setCell(m_list, row, 0, QString::fromStdString(equilibriumName(i) + " " + pointText(equilibrium.point, digits)),
                colours::ink, QString::fromStdString(pointText(equilibrium.point, 8)));
        setCell(m_list, row, 1, nameOf(equilibrium.kind), colours::ink,
                QString::fromStdString(
                    equilibrium.eigenvalues.empty() ? "" : "λ = " + spectrumText(equilibrium.eigenvalues, 6)));
        if (std::exchange(m_listedKinds[i], equilibrium.kind) != equilibrium.kind)
            m_list->item(row, 0)->setIcon(equilibriumIcon(equilibrium.kind));
    }
    fitHeight(m_list, 5);
}

void StabilityPanel::showEquilibrium(const Frame& frame, std::size_t index)
{
    const Equilibrium& equilibrium = frame.stability.equilibria.isolated[index];
    const QString name = QString::fromStdString(equilibriumName(index));
    m_jacobian->setMatrix(equilibrium.jacobian);
    m_eigenvalueText->setText(QString::fromStdString("λ = " + spectrumText(equilibrium.eigenvalues)));
    m_eigenvalues->setSeries("Eigenvalues λ at " + name, {{{colours::ink, Marker::Cross}, equilibrium.eigenvalues}});

    std::vector<SpectrumView::Series> series;
    std::vector<ModulusView::Row> rows;
    for (std::size_t method = 0; method < frame.scene.schemes.size(); ++method) {
        const LocalStability& local = frame.stability.ofMethod[method][index];
        if (!frame.scene.schemes[method].shown || local.multipliers.empty())
            continue;
        const SchemeStyle style = styleOf(frame.scene.schemes, method);
        series.push_back({style, local.multipliers});
        rows.push_back(
            {QString::fromStdString(frame.study->methods[method].title()), style, local.decidingModulus, local.agrees});
    }
    m_multipliers->setSeries("Multipliers μ at " + name, series);
    m_moduli->setRows(rows);
}

} // namespace phaselab
