#pragma once

#include <QKeySequence>
#include <QObject>

#include <functional>

class QAction;
class QMenu;
class QToolBar;

namespace phaselab {

class Document;
class MainWindow;
class PortraitView;
class StatusStrip;
struct Layers;

/// Every action of the window, in its menus, its toolbar and the portrait's context menus.
class Menus : public QObject {
    Q_OBJECT

public:
    /// The parts of the window that actions work on.
    struct Parts {
        PortraitView* portrait;
        StatusStrip* status;
        QMenu* addScheme;
        QWidget* controls;
        QWidget* verdicts;
        QWidget* tabs;
    };

    Menus(MainWindow& window, const Parts& parts);

private:
    QAction* add(QMenu* menu, const QString& text, const QKeySequence& shortcut, const std::function<void()>& act);
    void keepUpToDate(const std::function<void()>& update);

    void addFileMenu();
    void addEditMenu();
    void addStartActions(QMenu* menu);
    void addModelMenu();
    void addViewMenu();
    void addNavigation(QMenu* menu);
    QAction* addLayer(QMenu* menu, const QString& text, const QKeySequence& shortcut, bool Layers::*layer);
    QAction* addPanel(QMenu* menu, const QString& text, const QKeySequence& shortcut, QWidget* panel);
    void addHelpMenu();

    MainWindow& m_window;
    Document& m_document;
    Parts m_parts;
    QToolBar* m_toolBar;
    QMenu* m_portraitMenu;
};

} // namespace phaselab
