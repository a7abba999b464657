#include "ui/tabs/analysis_tabs.h"

#include "ui/tabs/accuracy/accuracy_panel.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/tabs/steps/steps_panel.h"
#include "ui/tabs/sweep/sweep_panel.h"
#include "ui/tabs/time/time_panel.h"
#include "ui/widgets/widgets.h"

#include <QScrollArea>
#include <QTabBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace phaselab {

AnalysisTabs::AnalysisTabs(Document& document, const LiveResults& results, QWidget* parent) : QTabWidget(parent)
{
    tabBar()->setAccessibleName("Analysis");
    // In the order of `Tab`.
    addPage(new StabilityPanel(document, results), "Stability");
    addPage(new TimePanel(document, results), "Time");
    addPage(new StepsPanel(document, results), "Steps");
    addPage(new AccuracyPanel(document, results), "Accuracy");
    addPage(new SweepPanel(document, results), "Sweep");

    const auto showScene = [this, &document] { setCurrentIndex(static_cast<int>(document.scene().view.tab)); };
    showScene();
    connect(&document, &Document::sceneChanged, this, showScene);
    connect(this, &QTabWidget::currentChanged, this, [&document](int index) {
        if (const auto tab = static_cast<Tab>(index); index >= 0 && tab != document.scene().view.tab)
            document.nudge("Switch Tab", [tab](Scene& scene) { scene.view.tab = tab; });
    });
}

FigureKind AnalysisTabs::figureKind() const
{
    constexpr std::array kinds{FigureKind::Stability, FigureKind::Time, FigureKind::Steps, FigureKind::Accuracy,
                               FigureKind::Sweep};
    return kinds.at(static_cast<std::size_t>(currentIndex()));
}

void AnalysisTabs::addPage(QWidget* panel, const QString& name)
{
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 0, 0, 1);
    layout->setSpacing(0);
    layout->addWidget(panel, 1);
    layout->addWidget(linkButton("Export this view…", [this] { emit exportRequested(); }), 0, Qt::AlignRight);
    addTab(scrolling(page, QPalette::Base), name);
}

} // namespace phaselab
