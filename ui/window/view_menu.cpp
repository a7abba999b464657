#include "ui/window/menus.h"

#include "core/language/typesetting.h"
#include "core/results/fitting.h"
#include "ui/document/edits.h"
#include "ui/portrait/axis_dialog.h"
#include "ui/portrait/portrait_view.h"
#include "ui/tabs/analysis_tabs.h"
#include "ui/window/main_window.h"
#include "ui/window/workspace.h"
#include <QMenuBar>
#include <QOperatingSystemVersion>
#include <QSettings>
#include <QToolBar>

namespace phaselab {

void Menus::addViewMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&View");
    addNavigation(menu);
    menu->addSeparator();
    m_toolBar->addSeparator();
    m_toolBar->addAction(
        addSwitch(menu, "Side by &Side", {"Ctrl+B"}, [](View& view) -> bool& { return view.isSideBySide; }));
    QAction* inSpace = addSwitch(menu, "&3-D", {"Ctrl+T"}, [](View& view) -> bool& { return view.isInSpace; });
    keepUpToDate([=, this] { inSpace->setEnabled(m_document.scene().size() >= 3); });
    m_toolBar->addAction(inSpace);
    menu->addSeparator();
    QMenu* layers = menu->addMenu("&Layers");
    for (const LayerRow& row : layerTable) {
        QAction* action = addSwitch(layers, row.menuEntry, {row.shortcut},
                                    [&row](View& view) -> bool& { return view.layers.*row.isOn; });
        // On macOS this key minimises the window.
        if (row.isOn == &Layers::basins && QOperatingSystemVersion::currentType() != QOperatingSystemVersion::MacOS)
            action->setShortcuts({action->shortcut(), {"Ctrl+M"}});
    }
    m_portraitMenu->addMenu(layers);
    addQuantities(menu);
    m_toolBar->addAction(layers->findChild<QAction*>("Basins"));
    QAction* showLayers = m_toolBar->addAction("Layers ▾");
    connect(showLayers, &QAction::triggered, this, [=, this] {
        const QWidget* button = m_toolBar->widgetForAction(showLayers);
        layers->popup(button->mapToGlobal(button->rect().bottomLeft()));
    });

    QAction* dark = add(menu, "&Dark Theme", {"Ctrl+Shift+D"},
                        [this] { m_window.chooseTheme(currentTheme() == Theme::Dark ? Theme::Light : Theme::Dark); });
    dark->setCheckable(true);
    dark->setChecked(currentTheme() == Theme::Dark);
    menu->addSeparator();
    addPanels(menu);
}

void Menus::addQuantities(QMenu* menu)
{
    QMenu* quantities = menu->addMenu("Named &Quantities");
    keepUpToDate([=, this] { quantities->setEnabled(!m_document.scene().model->quantityNames.empty()); });
    connect(quantities, &QMenu::aboutToShow, this, [=, this] {
        constexpr std::size_t mostListed = 16;
        const Scene& shown = m_document.scene();
        const std::vector<std::string>& names = shown.model->quantityNames;
        std::vector<std::string> plotted;
        std::ranges::transform(plottedQuantitiesOf(shown), std::back_inserter(plotted),
                               [&](std::size_t i) { return names[i]; });
        const auto addEntry = [&](const std::string& text, bool isOn, const Document::Change& change) {
            QAction* action = add(quantities, QString::fromStdString(text), {},
                                  [=, this] { m_document.edit("Choose Quantity", change); });
            action->setCheckable(true);
            action->setChecked(isOn);
        };
        quantities->clear();
        for (std::size_t i = 0; i < std::min(names.size(), mostListed); ++i) {
            std::vector<std::string> toggled = plotted;
            const bool isPlotted = std::erase(toggled, names[i]) > 0;
            if (!isPlotted)
                toggled.push_back(names[i]);
            addEntry(asMathematics(names[i]) + " against Time", isPlotted, [toggled](Scene& scene) {
                scene.view.plottedQuantities = toggled;
                scene.view.tab = Tab::Time;
            });
        }
        quantities->addSeparator();
        for (std::size_t i = 0; i < std::min(names.size(), mostListed); ++i) {
            const bool isOn = shown.view.layers.levels && levelQuantityOf(shown) == i;
            addEntry("Level Curves of " + asMathematics(names[i]), isOn, [isOn, name = names[i]](Scene& scene) {
                scene.view.quantity = name;
                scene.view.layers.levels = !isOn;
            });
        }
    });
    m_portraitMenu->addMenu(quantities);
}

void Menus::addNavigation(QMenu* menu)
{
    QAction* fit = add(menu, "&Fit", {"Ctrl+F"}, [this] {
        const std::shared_ptr<const Frame> frame = m_window.results().frame();
        if (!frame || frame->scene.model != m_document.scene().model)
            return;
        m_document.edit("Fit", [&](Scene& scene) {
            resetView(scene.view);
            if (!scene.view.isPolar)
                scene.view.window = fittedWindow(*frame);
        });
    });
    QAction* reset = add(menu, "&Reset View", {"Ctrl+0"}, [this] {
        m_document.edit("Reset View", [](Scene& scene) {
            resetView(scene.view);
            scene.view.turn = {};
        });
    });
    m_toolBar->addActions({fit, reset});
    m_portraitMenu->addActions({fit, reset});

    QMenu* axes = menu->addMenu("A&xes");
    add(axes, "&Horizontal…", {}, [this] { askAboutAxis(m_document, 0, &m_window); });
    add(axes, "&Vertical…", {}, [this] { askAboutAxis(m_document, 1, &m_window); });
    addSwitch(axes, "&Equal Scales", {}, [](View& view) -> bool& { return view.hasEqualScales; });
    QAction* polar = addSwitch(axes, "&Polar", {}, [](View& view) -> bool& { return view.isPolar; });
    keepUpToDate([=, this] {
        axes->setEnabled(!m_document.scene().view.isInSpace);
        polar->setEnabled(polarVariablesOf(*m_document.scene().model).has_value());
    });
    m_portraitMenu->addMenu(axes);

    const auto zoomBy = [this](double factor) { zoom(m_document, {0.5, 0.5}, factor); };
    add(menu, "Zoom &In", {}, [zoomBy] { zoomBy(0.8); })->setShortcuts({{"Ctrl++"}, {"Ctrl+="}});
    add(menu, "Zoom &Out", {"Ctrl+-"}, [zoomBy] { zoomBy(1.25); });
    QMenu* panMenu = menu->addMenu("&Pan or Turn");
    add(panMenu, "&Left", {"Alt+Left"}, [this] { pan(m_document, -0.1, 0); });
    add(panMenu, "&Right", {"Alt+Right"}, [this] { pan(m_document, 0.1, 0); });
    add(panMenu, "&Up", {"Alt+Up"}, [this] { pan(m_document, 0, 0.1); });
    add(panMenu, "&Down", {"Alt+Down"}, [this] { pan(m_document, 0, -0.1); });
}

QAction* Menus::addSwitch(QMenu* menu, const QString& text, const QKeySequence& shortcut,
                          const std::function<bool&(View&)>& flag)
{
    const QString name = "Switch " + QString(text).remove('&');
    QAction* action = add(menu, text, shortcut, [=, this] {
        m_document.edit(name, [&](Scene& scene) { flag(scene.view) = !flag(scene.view); });
    });
    action->setCheckable(true);
    keepUpToDate([=, this] {
        View view = m_document.scene().view;
        action->setChecked(flag(view));
    });
    return action;
}

void Menus::addPanels(QMenu* menu)
{
    auto* spacer = new QWidget;
    spacer->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    m_toolBar->addWidget(spacer);
    m_showControls = addPanel(menu, "&Controls", {"Ctrl+1"}, &m_workspace.controls());
    addPanel(menu, "&Verdicts", {"Ctrl+2"}, &m_workspace.verdicts());
    QAction* tabs = addPanel(menu, "T&abs", {"Ctrl+3"}, &m_workspace.tabs());
    const auto openTab = [this, tabs](int index) {
        m_workspace.tabs().setCurrentIndex(index);
        tabs->setChecked(true);
        m_workspace.tabs().show();
    };
    menu->addSeparator();
    for (int i = 0; i < m_workspace.tabs().count(); ++i)
        add(menu, m_workspace.tabs().tabText(i), {QString("Alt+%1").arg(i + 1)}, [openTab, i] { openTab(i); });
    connect(&m_workspace.portrait(), &PortraitView::equilibriumClicked, this, [this, openTab] {
        if (!m_window.isPresenting())
            openTab(static_cast<int>(Tab::Stability));
    });
}

QAction* Menus::addPanel(QMenu* menu, const QString& text, const QKeySequence& shortcut, QWidget* panel)
{
    // While presenting, a lesson may show or hide a panel, and nothing is remembered.
    const bool isPresenting = m_window.isPresenting();
    QAction* action = add(menu, text, shortcut, [=] {
        if (isPresenting)
            panel->setHidden(!panel->isHidden());
    });
    action->setCheckable(true);
    action->setChecked(true);
    m_toolBar->addAction(action);
    if (!isPresenting) {
        const QString key = "window/shows" + action->objectName();
        connect(action, &QAction::toggled, panel, [=](bool isShown) {
            panel->setVisible(isShown);
            QSettings().setValue(key, isShown);
        });
        action->setChecked(QSettings().value(key, true).toBool());
    }
    return action;
}

} // namespace phaselab
