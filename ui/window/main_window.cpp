#include "ui/window/main_window.h"

#include "ui/panels/status_strip.h"
#include "ui/plot/portrait_view.h"
#include "ui/window/menus.h"
#include "ui/window/workspace.h"

#include <QCloseEvent>
#include <QMimeData>
#include <QScreen>

namespace phaselab {

MainWindow::MainWindow(Scene scene, const QString& path)
    : m_document(std::move(scene), path), m_worker(m_document), m_files(m_document, this)
{
    auto* workspace = new Workspace(m_document, m_worker);
    setCentralWidget(workspace);
    new Menus(*this, *workspace);
    setAcceptDrops(true);
    connect(&m_files, &SceneFiles::announcement, &workspace->status(), &StatusStrip::announce);
    connect(&m_document, &Document::sceneChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::savedStateChanged, this, &MainWindow::showTitle);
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

void MainWindow::showTitle()
{
    QString name = m_document.path().isEmpty() ? QString::fromStdString(m_document.scene().modelName)
                                               : QFileInfo(m_document.path()).fileName();
    setWindowTitle((name.isEmpty() ? "Typed system" : name.left(200).replace("[*]", "[*][*]")) + "[*] – PhaseLab");
    setWindowModified(m_document.hasUnsavedWork());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (m_mayClose || !m_document.hasUnsavedWork())
        return event->accept();
    event->ignore();
    m_files.askAboutUnsavedWork([this] {
        m_mayClose = true;
        QTimer::singleShot(0, this, &QWidget::close);
    });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event)
{
    m_files.open(event->mimeData()->urls().value(0).toLocalFile());
}

} // namespace phaselab
