#include "ui/window/main_window.h"

#include "ui/plot/portrait_view.h"
#include "ui/window/menus.h"
#include "ui/window/workspace.h"

#include <QScreen>

namespace phaselab {

MainWindow::MainWindow(Scene scene) : m_document(std::move(scene)), m_worker(m_document)
{
    auto* workspace = new Workspace(m_document, m_worker);
    setCentralWidget(workspace);
    new Menus(*this, *workspace);
    const auto showTitle = [this] {
        const QString name = QString::fromStdString(m_document.scene().modelName);
        setWindowTitle(name.isEmpty() ? "PhaseLab" : name + " – PhaseLab");
    };
    connect(&m_document, &Document::sceneChanged, this, showTitle);
    showTitle();
    workspace->portrait().setFocus();
}

MainWindow::~MainWindow()
{
    // The children use the document and the worker, which would otherwise go first.
    delete takeCentralWidget();
    delete findChild<Menus*>();
}

void MainWindow::showToFitScreen()
{
    const QRect available = screen()->availableGeometry();
    const bool isSmall = available.width() <= 1400 || available.height() <= 800;
    resize(isSmall ? available.size() : available.size() * 0.9);
    if (isSmall)
        showMaximized();
    else
        show();
}

} // namespace phaselab
