#include "ui/tabs/steps/steps_panel.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/tabs/steps/steps_drawing.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QRegularExpression>
#include <QTableWidget>

namespace phaselab {

TabParts stepsTab()
{
    const auto subject = [](const Scene& scene, std::optional<std::size_t> start) {
        return start ? stepTableFor(scene, scene.starts[*start], false, scene.startTime(*start)) : AnyComputation();
    };
    return {makeDrawing<StepsDrawing>, subject, makePanel<StepsPanel>};
}

StepsPanel::StepsPanel(Document& document, const LiveResults& results)
    : TaskPanel(document, results, stepsTab().subject), m_document(document), m_truth(paragraph()),
      m_cells(quietTable(0)), m_stepSizes(new QLineEdit), m_complaint(paragraph())
{
    m_cells->setObjectName("steps");
    m_cells->setAccessibleName("Fate of each scheme at each step size");
    m_cells->setWordWrap(true);
    m_cells->setShowGrid(true);
    m_cells->setSelectionMode(QAbstractItemView::NoSelection);
    m_cells->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    m_cells->viewport()->setCursor(Qt::PointingHandCursor);
    m_cells->verticalHeader()->show();
    m_cells->verticalHeader()->setSectionsClickable(false);
    m_cells->verticalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_cells->verticalHeader()->setMinimumSectionSize(2 * fontMetrics().height() + 6);
    m_cells->horizontalHeader()->setStretchLastSection(false);
    m_cells->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_cells->horizontalHeader()->setMinimumSectionSize(fontMetrics().horizontalAdvance("oscillating") + 12);
    m_cells->horizontalHeader()->setDefaultAlignment(Qt::AlignCenter | Qt::Alignment(Qt::TextWordWrap));
    m_cells->horizontalHeader()->setFixedHeight(2 * fontMetrics().height() + 6);
    connect(m_cells, &QTableWidget::cellClicked, this, &StepsPanel::load);
    connect(m_cells, &QTableWidget::cellActivated, this, &StepsPanel::load);
    m_stepSizes->setObjectName("stepSizes");
    m_stepSizes->setAccessibleName("Step sizes");
    connect(m_stepSizes, &QLineEdit::editingFinished, this, &StepsPanel::readStepSizes);
    m_complaint->setObjectName("problem");
    m_complaint->hide();

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(8, 0, 8, 4);
    column->addWidget(m_truth);
    column->addWidget(m_cells, 1);
    setContent(content);

    auto* footer = new QWidget;
    auto* grid = new QGridLayout(footer);
    grid->setContentsMargins(8, 0, 8, 0);
    grid->addWidget(plainLabel("Step sizes"), 0, 0);
    grid->addWidget(m_stepSizes, 0, 1);
    grid->addWidget(m_complaint, 1, 0, 1, 2);
    layout()->addWidget(footer);

    connect(&document, &Document::sceneChanged, this, &StepsPanel::showScene);
    showScene();
}

const StepTable* StepsPanel::table() const
{
    return task().isCurrent() ? task().result().as<StepTable>().get() : nullptr;
}

void StepsPanel::showResult()
{
    const StepTable* cells = table();
    m_cells->setRowCount(cells != nullptr ? static_cast<int>(cells->rows.size()) : 0);
    m_cells->setColumnCount(cells != nullptr ? static_cast<int>(cells->schemes.size()) : 0);
    if (cells == nullptr || cells->schemes.empty())
        return m_truth->setText(cells == nullptr ? "There is no start yet."
                                                 : "Add a scheme to compare with the true solution.");

    const Frame& frame = *task().frame();
    const Verdicts verdicts(*frame.problem, frame.stability);
    m_truth->setText(QString::fromStdString("From " + pointText(cells->start) + ", the true solution " +
                                            verdicts.fateText(cells->truth) + ". Click a cell to see its run."));
    QStringList stepSizes;
    for (const StepTable::Row& row : cells->rows)
        stepSizes << QString::fromStdString("h = " + shortText(row.dt, 6));
    m_cells->setVerticalHeaderLabels(stepSizes);

    QStringList titles;
    for (std::size_t column = 0; column < cells->schemes.size(); ++column) {
        titles << QString::fromStdString(columnTitle(frame.problem->schemes[cells->schemes[column]]));
        for (std::size_t row = 0; row < cells->rows.size(); ++row) {
            const Finding finding = describeCell(*frame.problem, verdicts, *cells, row, column);
            QTableWidgetItem* item = setCell(m_cells, static_cast<int>(row), static_cast<int>(column),
                                             QString::fromStdString(finding.marked()), colourOf(finding.tone),
                                             QString::fromStdString(finding.detail));
            item->setBackground(backgroundOf(finding.tone));
            item->setTextAlignment(Qt::AlignCenter);
            QFont font = m_cells->font();
            font.setBold(cells->rows[row].dt == m_document.scene().dt);
            item->setFont(font);
        }
    }
    m_cells->setHorizontalHeaderLabels(titles);
}

void StepsPanel::showScene()
{

    if (m_stepSizes->isModified())
        return;
    std::vector<std::string> texts;
    for (const double dt : m_document.scene().tableSteps)
        texts.push_back(exactText(dt));
    m_stepSizes->setText(QString::fromStdString(joined(texts, "  ")));
    m_stepSizes->setCursorPosition(0);
}

void StepsPanel::load(int row, int column)
{
    if (const StepTable* cells = table()) {
        const double dt = cells->rows[static_cast<std::size_t>(row)].dt;
        const std::size_t scheme = cells->schemes[static_cast<std::size_t>(column)];
        m_document.edit("Load Step Size", [=](Scene& scene) { loadCell(scene, scheme, dt); });
    }
}

void StepsPanel::readStepSizes()
{
    if (!m_stepSizes->isModified())
        return;
    try {
        std::vector<double> steps;
        for (const QString& word : m_stepSizes->text().split(QRegularExpression(R"(,?\s+|;)"), Qt::SkipEmptyParts)) {
            const std::optional<double> dt = parseTypedNumber(word, locale());
            if (!dt)
                throw InputError(inQuotes(word.toStdString()) + " is not a number. Put spaces between the step sizes.");
            steps.push_back(*dt);
        }
        checkTableSteps(steps);
        m_stepSizes->setModified(false);
        m_complaint->hide();
        m_document.edit("Change Step Sizes", [&](Scene& scene) { scene.tableSteps = steps; });
    } catch (const InputError& error) {
        m_complaint->setText(QString::fromUtf8(error.what()));
        m_complaint->show();
    }
}

} // namespace phaselab
