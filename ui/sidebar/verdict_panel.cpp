#include "ui/sidebar/verdict_panel.h"

#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "ui/widgets/table_copying.h"
#include "ui/widgets/widgets.h"

#include <QHeaderView>
#include <QTableWidget>
#include <QVBoxLayout>

#include <numeric>

namespace phaselab {
namespace {

using Tone = Finding::Tone;

constexpr int usualColumns = 4;

/// What the drawn orbit already tells about positivity, while the look-ahead is under way.
Finding positivitySoFar(const Frame& frame, const Verdicts& verdicts, std::size_t scheme, std::size_t start)
{
    const Scheme& definition = *frame.problem->schemes[scheme].definition;
    Outcome truth;
    if (anyNegative(frame.scene.starts[start]))
        truth.firstNegativeStep = 0;
    Outcome outcome = truth;
    for (const DrawnOrbit& drawn : *frame.orbits) {
        if (drawn.scheme == scheme && drawn.start == start && drawn.orbit.firstNegative)
            outcome.firstNegativeStep = static_cast<std::int64_t>(*drawn.orbit.firstNegative);
    }
    const bool isSure = definition.positive || definition.isTrueSolution() || !frame.problem->isOfPopulations;
    return outcome.firstNegativeStep || isSure ? verdicts.positivity(scheme, outcome, truth)
                                               : Finding{Tone::Neutral, "…", {}};
}

} // namespace

VerdictPanel::VerdictPanel(const Document& document, const LiveResults& results, QWidget* parent)
    : QWidget(parent), m_results(results), m_table(quietTable(usualColumns))
{
    m_table->setObjectName("verdicts");
    m_table->setAccessibleName("Verdicts");
    m_table->setFocusPolicy(Qt::TabFocus);
    m_table->setIconSize(QSize(5, 4) * fontMetrics().height() / 4);
    m_table->setHorizontalHeaderLabels({"", "Stays positive", "Stability", "In the long run"});
    m_table->horizontalHeader()->setTextElideMode(Qt::ElideRight);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 2, 4);
    layout->addWidget(m_table);

    for (const auto signal : {&LiveResults::frameChanged, &LiveResults::fatesChanged, &LiveResults::statusChanged})
        connect(&results, signal, this, &VerdictPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &VerdictPanel::refresh);
}

void VerdictPanel::resizeEvent(QResizeEvent* /*event*/)
{
    shareWidth();
    refresh();
}

/// By the longest usual texts and not the present ones, so that the columns stand still while a slider moves.
void VerdictPanel::shareWidth()
{
    const auto widthOf = [this](const QString& text) { return fontMetrics().horizontalAdvance(text) + 8; };
    const bool hasLongStart = m_results.frame() && m_results.frame()->scene.size() > 2;
    const int conserved = m_table->columnCount() - usualColumns;
    // Beside a conserved quantity, the others make do with their brief texts.
    std::vector needs{
        widthOf(hasLongStart ? "From (0.55, 0.55, 0.55) ..." : "From (0.555, 0.555) ....."), widthOf("✗ no, step 55"),
        widthOf(conserved > 0 ? "nothing to judge" : "✗ E₂ attracts, |μ| = 0.555"), widthOf("✗ grows without bound")};
    needs.insert(needs.end(), static_cast<std::size_t>(conserved), widthOf("✗ 5.5e−55.."));
    // A table that is too narrow for them scrolls.
    const double share = m_table->width() / std::accumulate(needs.begin(), needs.end(), 0.0);
    const double factor = std::max(share, conserved > 1 ? 0.75 : 0);
    m_table->setHorizontalScrollBarPolicy(factor > share ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    for (std::size_t i = 0; i < needs.size(); ++i)
        m_table->setColumnWidth(static_cast<int>(i), qRound(factor * needs[i]) - (i + 1 < needs.size() ? 0 : 30));
    m_table->horizontalHeaderItem(1)->setText(factor > 1.2 ? "Stays positive" : "Positive");
}

std::array<Finding, 3> VerdictPanel::findingsFor(std::size_t scheme) const
{
    const Frame& frame = *m_results.frame();
    const std::optional<std::size_t> start = m_results.start();
    Problem problem = *frame.problem;
    problem.origin = frame.scene.startTime(start.value_or(0));
    const Verdicts verdicts(problem, frame.stability);
    const std::string obstacle =
        frame.problem->schemes[scheme].obstacleAt(start ? frame.scene.starts[*start] : State());
    if (!obstacle.empty())
        return {Finding{Tone::Neutral, "does not apply: " + obstacle, "It does not apply: " + obstacle + "."}, {}, {}};

    const Finding stability = verdicts.stability(scheme, m_results.focus());
    if (!start)
        return {Finding{Tone::Neutral, "–", {}}, stability, {Tone::Neutral, "–", {}}};
    const Fates* fates = m_results.fates();
    if (fates == nullptr)
        return {positivitySoFar(frame, verdicts, scheme, *start), stability, {Tone::Neutral, "…", "Looking ahead."}};
    const Outcome outcome = fates->ofScheme[scheme].value_or(Outcome());
    return {verdicts.positivity(scheme, outcome, fates->truth), stability,
            verdicts.longRun(scheme, outcome, fates->truth)};
}

std::vector<Finding> VerdictPanel::driftsFor(std::size_t scheme) const
{
    const Frame& frame = *m_results.frame();
    std::vector<Finding> findings(static_cast<std::size_t>(m_table->columnCount() - usualColumns));
    for (std::size_t run = 0; run < frame.orbits->size(); ++run) {
        const DrawnOrbit& drawn = (*frame.orbits)[run];
        for (std::size_t i = 0; drawn.scheme == scheme && drawn.start == m_results.start() && i < findings.size(); ++i)
            findings[i] = describeDrift(frame.problem->schemes[scheme], frame.conserved->quantities[i].name,
                                        (*frame.drifts)[run][i]);
    }
    return findings;
}

void VerdictPanel::showConserved(const Conserved& conserved)
{
    m_table->setColumnCount(usualColumns + static_cast<int>(conserved.quantities.size()));
    int column = usualColumns;
    for (const auto& [name, formula] : conserved.quantities) {
        if (m_table->horizontalHeaderItem(column) == nullptr)
            m_table->setHorizontalHeaderItem(column, new QTableWidgetItem);
        QTableWidgetItem* heading = m_table->horizontalHeaderItem(column++);
        heading->setText(QString::fromStdString(asMathematics(name)).remove(' '));
        heading->setToolTip(
            plainToolTip(QString::fromStdString("The equations conserve " + formula + ". Does the run?")));
    }
}

void VerdictPanel::refresh()
{
    if (!m_results.frame())
        return;
    const Frame& frame = *m_results.frame();
    m_table->setEnabled(!m_results.isLagging());
    const std::optional<std::size_t> start = m_results.start();
    const QString from =
        start ? QString::fromStdString("From " + startText(frame.scene, *start, frame.scene.size() > 2 ? 2 : 3))
              : "No start yet";
    m_table->horizontalHeaderItem(0)->setText(from);
    m_table->horizontalHeaderItem(0)->setToolTip(plainToolTip(from));

    std::vector<std::size_t> shown;
    std::vector<SchemeStyle> styles;
    for (std::size_t i = 0; i < frame.scene.schemes.size(); ++i) {
        if (frame.scene.schemes[i].shown) {
            shown.push_back(i);
            styles.push_back(styleOf(frame.scene, i));
        }
    }
    showConserved(*frame.conserved);
    shareWidth();
    const bool hasNewRows = std::exchange(m_rowStyles, styles) != styles;
    m_table->setRowCount(static_cast<int>(shown.size()));
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const int row = static_cast<int>(i);
        const QString title = QString::fromStdString(frame.problem->schemes[shown[i]].title());
        setCell(m_table, row, 0, title, textColourOf(styles[i]), title);
        if (hasNewRows)
            m_table->item(row, 0)->setIcon(sampleIcon(styles[i], m_table->iconSize()));
        std::vector<Finding> findings = driftsFor(shown[i]);
        const std::array<Finding, 3> usual = findingsFor(shown[i]);
        findings.insert(findings.begin(), usual.begin(), usual.end());
        int column = 1;
        for (const Finding& finding : findings) {
            // In a narrow column, a verdict loses its figure and keeps its words.
            QString text = QString::fromStdString(finding.marked());
            if (!finding.brief.empty() && fontMetrics().horizontalAdvance(text) + 6 > m_table->columnWidth(column))
                text = QString::fromStdString(Finding{finding.tone, finding.brief, {}}.marked());
            setCell(m_table, row, column++, text, colourOf(finding.tone),
                    QString::fromStdString(finding.detail.empty() ? "" : finding.marked() + "\n" + finding.detail))
                ->setData(wholeTextRole, QString::fromStdString(finding.marked()));
        }
        if (const int span = findings[1].text.empty() ? 3 : 1; span != m_table->columnSpan(row, 1))
            m_table->setSpan(row, 1, 1, span);
    }
    fitHeight(m_table, 7);
}

} // namespace phaselab
