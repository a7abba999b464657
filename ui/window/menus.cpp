#include "ui/window/menus.h"

#include "core/scene/retyping.h"
#include "ui/document/edits.h"
#include "ui/document/scene_source.h"
#include "ui/portrait/portrait_view.h"
#include "ui/sidebar/model_panel.h"
#include "ui/sidebar/scheme_panel.h"
#include "ui/tabs/analysis_tabs.h"
#include "ui/widgets/code_editor.h"
#include "ui/window/exporter.h"
#include "ui/window/help.h"
#include "ui/window/main_window.h"
#include "ui/window/note_dialog.h"
#include "ui/window/start_dialog.h"
#include "ui/window/workspace.h"

#include <QDir>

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
    m_toolBar->addAction(add(menu, "&Export PNG…", {"Ctrl+E"}, [&exporter] { exporter.askAndExport(std::nullopt); }));
    m_toolBar->addSeparator();
    add(menu, "Export &PDF or SVG…", {"Ctrl+Shift+E"}, [&exporter] { exporter.askAndExport(std::nullopt, "pdf"); });
    QAction* exportTab = add(menu, "Export &Tab…", {"Ctrl+Shift+T"},
                             [this, &exporter] { exporter.askAndExport(m_document.scene().view.tab); });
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
        // Other menus have taken the place of these by then.
        QTimer::singleShot(0, &m_window, [&window = m_window] {
            if (!window.isPresenting())
                window.findChild<Menus*>()->editEquations();
        });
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
    addOne->setShortcuts({{"Ctrl+Return"}, {"Ctrl+Enter"}});
    QAction* edit = add(menu, "&Edit Start…", {"F2"}, [=, this] { ask(m_document.selectedStart()); });
    QAction* remove = add(menu, "Re&move Start", {}, [this] { removeSelectedStart(m_document); });
    remove->setShortcuts({Qt::Key_Delete, Qt::Key_Backspace});
    QAction* clear = add(menu, "&Clear Starts", {"Ctrl+L"}, [this] { m_document.edit("Clear Starts", clearStarts); });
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
    QAction* populations = add(menu, "Variables Are P&opulations", {}, [this] {
        m_document.edit("Switch Populations", [](Scene& scene) { scene.isOfPopulations = !scene.isOfPopulations; });
    });
    populations->setCheckable(true);
    keepUpToDate([=, this] { populations->setChecked(m_document.scene().isOfPopulations); });
    menu->addSeparator();
    QMenu* gallery = menu->addMenu("&Gallery");
    QMenu* papers = menu->addMenu("From the &Papers");
    for (std::size_t i = 0; i < builtInModels().size(); ++i) {
        const BuiltInModel& model = builtInModels()[i];
        add(model.isFromGallery ? gallery : papers, QString::fromStdString(model.scene.modelName), {},
            [this, i] { chooseModel(m_document, i); });
    }
}

void Menus::addHelpMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Help");
    add(menu, "&Manual", {"F1"}, [this] { showManual(&m_window); });
    add(menu, "&About PhaseLab", {}, [this] { showAbout(&m_window); });
}

} // namespace phaselab
