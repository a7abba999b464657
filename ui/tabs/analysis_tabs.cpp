#include "ui/tabs/analysis_tabs.h"

#include "ui/tabs/task_panel.h"
#include "ui/widgets/widgets.h"

#include <QScopedValueRollback>
#include <QScrollArea>
#include <QTabBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace phaselab {

AnalysisTabs::AnalysisTabs(Document& document, const LiveResults& results, QWidget* parent) : QTabWidget(parent)
{
    tabBar()->setAccessibleName("Analysis");
    tabBar()->setDocumentMode(true);
    tabBar()->setExpanding(true);
    tabBar()->setDrawBase(false);

    for (const TabRow& row : tabTable) {
        const TabParts parts = partsOf(row.tab);
        auto* page = new QWidget;
        auto* layout = new QVBoxLayout(page);
        layout->setContentsMargins(0, 0, 0, 1);
        layout->setSpacing(0);
        layout->addWidget(parts.makePanel ? parts.makePanel(document, results)
                                          : new ChartPanel(document, results, row.tab, row.title),
                          1);
        layout->addWidget(linkButton("Export this view…", [this] { emit exportRequested(); }), 0, Qt::AlignRight);
        addTab(scrolling(page, QPalette::Base), row.title);
    }

    const auto showRate = [this](bool isShown) {
        setTabVisible(static_cast<int>(Tab::Rate), isShown);
        // So that all the names fit above the narrowest tab.
        tabBar()->setStyleSheet(QString("QTabBar { font-size: %1px; } QTabBar::tab { padding: 5px 1px; }")
                                    .arg(qRound((isShown ? 0.83 : 0.92) * fontInfo().pixelSize())));
    };
    showRate(false);
    const auto showScene = [this, &document, showRate] {
        const Scene& scene = document.scene();
        const QScopedValueRollback showing(m_isShowingScene, true);
        if (const bool hasRate = scene.size() == 1 || scene.view.tab == Tab::Rate;
            hasRate != isTabVisible(static_cast<int>(Tab::Rate)))
            showRate(hasRate);
        setCurrentIndex(static_cast<int>(scene.view.tab));
    };
    showScene();
    connect(&document, &Document::sceneChanged, this, showScene);
    connect(this, &QTabWidget::currentChanged, this, [this, &document](int index) {
        if (const auto tab = static_cast<Tab>(index);
            index >= 0 && !m_isShowingScene && tab != document.scene().view.tab)
            document.nudge("Switch Tab", [tab](Scene& scene) { scene.view.tab = tab; });
    });
}

} // namespace phaselab
