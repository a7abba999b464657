#include "ui/window/menus.h"

#include "core/scene/fitting.h"
#include "core/scene/retyping.h"
#include "ui/document/edits.h"
#include "ui/document/lessons.h"
#include "ui/document/scene_source.h"
#include "ui/panels/analysis_tabs.h"
#include "ui/panels/code_editor.h"
#include "ui/panels/model_panel.h"
#include "ui/panels/scheme_panel.h"
#include "ui/panels/status_strip.h"
#include "ui/window/exporter.h"
#include "ui/window/help.h"
#include "ui/window/main_window.h"
#include "ui/window/note_dialog.h"
#include "ui/window/start_dialog.h"
#include "ui/window/workspace.h"

#include <QDir>
#include <QSettings>
#include <QShortcut>

#include <QMenuBar>
#include <QToolBar>

namespace phaselab {

Menus::Menus(MainWindow& window, Workspace& workspace)
    : QObject(&window), m_window(window), m_document(window.document()), m_workspace(workspace),
      m_toolBar(window.addToolBar("Tools")), m_portraitMenu(new QMenu(&window)), m_startMenu(new QMenu(&window))
{
    window.setContextMenuPolicy(Qt::NoContextMenu);
    m_toolBar->setMovable(false);
    m_toolBar->setToolButtonStyle(Qt::ToolButtonTextOnly);
    connect(&workspace.portrait(), &PortraitView::menuRequested, this,
            [this](QPoint at) { m_portraitMenu->popup(at); });
    addFileMenu();
    addEditMenu();
    addModelMenu();
    addViewMenu();
    addLessonsMenu();
    addPresentMenu();
    addHelpMenu();

    // The shortcuts must work while the menu bar is hidden.
    window.addActions(window.menuBar()->actions());
    window.menuBar()->setHidden(window.isPresenting());
    m_toolBar->setHidden(window.isPresenting());
}

Menus::~Menus()
{
    delete m_toolBar;
    delete m_portraitMenu;
    delete m_startMenu;
    for (const QAction* title : m_window.menuBar()->actions())
        delete title->menu();
}

QAction* Menus::add(QMenu* menu, const QString& text, const QKeySequence& shortcut, const std::function<void()>& act)
{
    QAction* action = menu->addAction(text);
    action->setShortcut(shortcut);
    action->setObjectName(QString(text).remove('&').remove("…"));
    action->setIconText(action->objectName());
    if (!shortcut.isEmpty())
        action->setToolTip(action->objectName() + " (" + shortcut.toString(QKeySequence::NativeText) + ")");
    connect(action, &QAction::triggered, this, act);
    return action;
}

void Menus::keepUpToDate(const std::function<void()>& update)
{
    connect(&m_document, &Document::sceneChanged, this, update);
    update();
}

void Menus::addFileMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&File");
    SceneFiles& files = m_window.files();
    add(menu, "&New", QKeySequence::New, [this] {
        m_document.replace("New", newScene());
        editEquations();
    });
    add(menu, "&Open…", QKeySequence::Open, [&files] { files.askAndOpen(); });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(menu, &QMenu::aboutToShow, this, [recent, &files] {
        recent->clear();
        for (const QString& path : SceneFiles::recentFiles())
            recent->addAction(QDir::toNativeSeparators(path).replace('&', "&&"), &files,
                              [&files, path] { files.open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    add(menu, "&Save", QKeySequence::Save, [&files] { files.save(); });
    add(menu, "Save &As…", {"Ctrl+Shift+S"}, [&files] { files.saveAs(); });
    menu->addSeparator();

    addExportActions(menu);
    menu->addSeparator();
    add(menu, "&Quit", {"Ctrl+Q"}, [this] { m_window.close(); });
}

void Menus::addExportActions(QMenu* menu)
{
    Exporter& exporter = m_window.exporter();
    m_toolBar->addAction(
        add(menu, "&Export PNG…", {"Ctrl+E"}, [&exporter] { exporter.askAndExport(FigureKind::Portrait); }));
    m_toolBar->addSeparator();
    add(menu, "Export &PDF or SVG…", {"Ctrl+Shift+E"},
        [&exporter] { exporter.askAndExport(FigureKind::Portrait, "pdf"); });
    QAction* exportTab = add(menu, "Export &Tab…", {"Ctrl+Alt+E"},
                             [this, &exporter] { exporter.askAndExport(m_workspace.tabs().figureKind()); });
    connect(&m_workspace.tabs(), &AnalysisTabs::exportRequested, exportTab, &QAction::trigger);
    add(menu, "Export Orbits as CS&V…", {"Ctrl+Shift+O"}, [&exporter] { exporter.askAndExportOrbits(); });
    add(menu, "&Copy Picture", {"Ctrl+Shift+C"}, [&exporter] { exporter.copyPortrait(); });
}

void Menus::addEditMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Edit");
    QAction* undo = m_document.history().createUndoAction(this, "&Undo");
    QAction* redo = m_document.history().createRedoAction(this, "&Redo");
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    undo->setIconText("Undo");
    redo->setIconText("Redo");
    menu->addActions({undo, redo});
    m_toolBar->addActions({undo, redo});
    m_toolBar->addSeparator();
    menu->addSeparator();
    add(menu, "E&quations", Qt::Key_F4, [this] { editEquations(); });
    add(menu, "&Title and Note…", {"Ctrl+I"}, [this] { (new NoteDialog(m_document, &m_window))->open(); });
    menu->addSeparator();
    addStartActions(menu);
}

void Menus::editEquations()
{
    if (m_window.isPresenting()) {
        m_window.setPresenting(false);
        return;
    }
    m_showControls->setChecked(true);
    m_workspace.controls().findChild<CodeEditor*>()->setFocus();
}

void Menus::addStartActions(QMenu* menu)
{
    const auto ask = [this](std::optional<std::size_t> index) {
        (new StartDialog(m_document, index, &m_window))->open();
    };
    const auto selectNext = [this](bool forwards) {
        const std::size_t count = m_document.scene().starts.size();
        if (const std::optional<std::size_t> selected = m_document.selectedStart())
            m_document.selectStart((*selected + (forwards ? 1 : count - 1)) % count);
    };
    QAction* addOne = add(menu, "&Add Start…", {"Ctrl+Return"}, [ask] { ask(std::nullopt); });
    QAction* edit = add(menu, "&Edit Start…", {"F2"}, [=, this] { ask(m_document.selectedStart()); });
    QAction* remove = add(menu, "Re&move Start", {}, [this] { removeSelectedStart(m_document); });
    remove->setShortcuts({Qt::Key_Delete, Qt::Key_Backspace});
    QAction* clear = add(menu, "&Clear Starts", {"Ctrl+L"},
                         [this] { m_document.edit("Clear Starts", [](Scene& scene) { scene.starts.clear(); }); });
    menu->addSeparator();
    QAction* next = add(menu, "Select &Next Start", {"F3"}, [selectNext] { selectNext(true); });
    QAction* previous = add(menu, "Select &Previous Start", {"Shift+F3"}, [selectNext] { selectNext(false); });
    keepUpToDate([=, this] {
        for (QAction* action : {edit, remove, clear, next, previous})
            action->setEnabled(!m_document.scene().starts.empty());
    });

    m_toolBar->addAction(clear);
    m_portraitMenu->addActions({addOne, clear});
    m_startMenu->addActions({remove, edit});
    connect(&m_workspace.portrait(), &PortraitView::startMenuRequested, this,
            [this](QPoint at) { m_startMenu->popup(at); });
}

void Menus::addModelMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Model");
    menu->addMenu(m_workspace.schemes().addMenu());
    add(menu, "Add &Your Own Scheme…", {"Ctrl+Shift+A"}, [this] { m_workspace.schemes().addYourOwn(); });
    menu->addSeparator();
    QMenu* gallery = menu->addMenu("&Gallery");
    QMenu* papers = menu->addMenu("From the &Papers");
    for (std::size_t i = 0; i < builtInModels().size(); ++i) {
        const BuiltInModel& model = builtInModels()[i];
        add(model.isFromGallery ? gallery : papers, QString::fromStdString(model.scene.modelName), {},
            [this, i] { chooseModel(m_document, i); });
    }
}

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
    for (const auto& each : std::initializer_list<std::tuple<const char*, const char*, bool Layers::*>>{
             {"&Direction Field", "Ctrl+D", &Layers::field},
             {"&Nullclines", "Ctrl+U", &Layers::nullclines},
             {"&Eigenvectors", "Ctrl+G", &Layers::eigenvectors},
             {"&Separatrices", "Ctrl+P", &Layers::separatrices},
             {"Limit &Cycles", "Ctrl+K", &Layers::cycles},
             {"&False Equilibria", "Ctrl+J", &Layers::spurious},
             {"Backward &Time", "Ctrl+R", &Layers::backward},
             {"&Basins", "Ctrl+M", &Layers::basins}})
        addSwitch(layers, std::get<0>(each), {std::get<1>(each)},
                  [layer = std::get<2>(each)](View& view) -> bool& { return view.layers.*layer; });
    m_portraitMenu->addMenu(layers);
    m_toolBar->addAction(layers->actions().back());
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

void Menus::addNavigation(QMenu* menu)
{
    QAction* fit = add(menu, "&Fit", {"Ctrl+F"}, [this] {
        const std::shared_ptr<const Frame> frame = m_window.worker().frame();
        if (!frame || frame->scene.model != m_document.scene().model)
            return;
        m_document.edit("Fit", [&](Scene& scene) {
            scene.view.window = fittedWindow(*frame);
            scene.view.times.reset();
        });
    });
    QAction* reset = add(menu, "&Reset View", {"Ctrl+0"}, [this] {
        m_document.edit("Reset View", [](Scene& scene) {
            scene.view.window.reset();
            scene.view.times.reset();
            scene.view.turn = {};
        });
    });
    m_toolBar->addActions({fit, reset});
    m_portraitMenu->addActions({fit, reset});

    const auto zoomBy = [this](double factor) {
        const Plane plane = shownPlane(m_document.scene());
        zoom(m_document, {plane.across.centre(), plane.up.centre()}, factor);
    };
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

void Menus::addLessonsMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Lessons");
    QAction* previous =
        add(menu, "&Previous Lesson", Qt::Key_PageUp, [this] { stepThroughLessons(m_document, false); });
    QAction* next = add(menu, "&Next Lesson", Qt::Key_PageDown, [this] { stepThroughLessons(m_document, true); });
    menu->addSeparator();
    menu->addAction("A short tour")->setEnabled(false);

    std::map<QStringList, QMenu*> submenus{{{}, menu}};
    std::map<QString, QString> titles;
    std::vector<QAction*> entries;
    for (const LessonStop& stop : lessonStops()) {
        for (qsizetype depth = 1; depth <= stop.topic.size(); ++depth) {
            if (depth == 1 && !submenus.contains(stop.topic.first(1)) &&
                (submenus.size() == 1 || stop.topic.size() > 1))
                menu->addSeparator();
            if (QMenu*& submenu = submenus[stop.topic.first(depth)]; submenu == nullptr)
                submenu = submenus.at(stop.topic.first(depth - 1))->addMenu(stop.topic[depth - 1]);
        }
        const std::size_t index = entries.size();
        if (!titles.contains(stop.id))
            titles[stop.id] = QString::fromStdString(lessonAt(index).title);
        entries.push_back(
            add(submenus.at(stop.topic), titles[stop.id], {}, [this, index] { openLesson(m_document, index); }));
        entries.back()->setCheckable(true);
    }
    const auto showPlace = [=, this] {
        previous->setEnabled(neighbouringLesson(m_document.scene(), false).has_value());
        next->setEnabled(neighbouringLesson(m_document.scene(), true).has_value());
        for (std::size_t i = 0; i < entries.size(); ++i)
            entries[i]->setChecked(m_document.scene().lessonStop == i);
    };
    keepUpToDate(showPlace);
    connect(menu, &QMenu::aboutToShow, this, showPlace);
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

void Menus::addPresentMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Present");
    const bool isPresenting = m_window.isPresenting();
    QAction* present = add(menu, isPresenting ? "&End Presentation" : "&Present", Qt::Key_F5,
                           [this] { m_window.setPresenting(!m_window.isPresenting()); });
    // A presenter's remote may send Shift+F5, and its stop button sends Esc.
    present->setShortcuts(isPresenting ? QList<QKeySequence>{Qt::Key_F5, Qt::Key_Escape}
                                       : QList<QKeySequence>{Qt::Key_F5, {"Shift+F5"}});
    m_toolBar->addSeparator();
    m_toolBar->addAction(present);
    if (isPresenting)
        m_portraitMenu->addAction(present);
    menu->addSeparator();

    Playback& playback = m_window.playback();
    const auto addMove = [&](const QString& text, const QKeySequence& anywhere, const QList<QKeySequence>& inPortrait,
                             const std::function<void()>& act) {
        auto* shortcut = new QShortcut(&m_workspace.portrait());
        shortcut->setKeys(inPortrait);
        shortcut->setContext(Qt::WidgetShortcut);
        connect(shortcut, &QShortcut::activated, add(menu, text, anywhere, act), &QAction::trigger);
    };
    // The full stop and B are what a remote's third button sends.
    addMove("P&lay or Pause", Qt::Key_F6, {Qt::Key_Space, Qt::Key_Period, Qt::Key_B},
            [&playback] { playback.playOrPause(); });
    addMove("Step &Back", Qt::Key_F7, {Qt::Key_Left}, [&playback] { playback.stepBack(); });
    addMove("Step &Forwards", Qt::Key_F8, {Qt::Key_Right}, [&playback] { playback.stepForwards(); });
    addMove("Back to the &Start", {"Shift+F7"}, {Qt::Key_Home}, [&playback] { playback.goTo(0); });
    addMove("&Whole Orbits", {"Shift+F8"}, {Qt::Key_End}, [&playback] { playback.showAll(); });
}

void Menus::addHelpMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Help");
    add(menu, "&Manual", {"F1"}, [this] { showManual(&m_window); });
    add(menu, "&About PhaseLab", {}, [this] { showAbout(&m_window); });
}

} // namespace phaselab
