#include "ui/window/main_window.h"

#include "ui/portrait/layer.h"
#include "ui/portrait/portrait_view.h"
#include "ui/portrait/status_strip.h"
#include "ui/window/exporter.h"
#include "ui/window/menus.h"
#include "ui/window/theme.h"
#include "ui/window/workspace.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QTimer>

namespace phaselab {

namespace {

constexpr const char* geometryKey = "window/geometry";

} // namespace

MainWindow::MainWindow(Scene scene, const QString& path)
    : m_document(std::move(scene), path), m_results(m_document, quickLayersOf), m_files(m_document, this),
      m_playback(m_document), m_exporter(std::make_unique<Exporter>(m_document, this))
{
    setWindowIcon(QIcon(":/install/phaselab.png"));
    setAcceptDrops(true);
    connect(&m_document, &Document::sceneChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::savedStateChanged, this, &MainWindow::showTitle);
    showTitle();
    furnish();
}

MainWindow::~MainWindow()
{
    // The children use the document and the results, which would otherwise go first. A dialog is hidden while it is
    // whole, as that makes its fields enter their text.
    while (auto* dialog = findChild<QDialog*>(QString(), Qt::FindDirectChildrenOnly)) {
        dialog->hide();
        delete dialog;
    }
    strip();
}

void MainWindow::furnish()
{
    auto* workspace =
        new Workspace(m_document, m_results, m_playback, m_isPresenting ? Mode::Presenting : Mode::Editing);
    setCentralWidget(workspace);
    new Menus(*this, *workspace);
    StatusStrip* status = &workspace->status();
    connect(&m_files, &SceneFiles::announcement, status, &StatusStrip::announce);
    connect(m_exporter.get(), &Exporter::announcement, status,
            [status](const QString& text) { status->announce(text); });
    if (m_isPresenting)
        status->announce("Esc ends the presentation");
    workspace->portrait().setFocus();
}

void MainWindow::strip()
{
    // A field that loses the focus enters its text, which needs the panels round it.
    if (QWidget* focused = focusWidget())
        focused->clearFocus();
    delete findChild<Menus*>();
    delete takeCentralWidget();
}

/// Widgets take their colours and measure their type when they are made, so a new look gets new ones. It waits
/// because one of the old ones may be the caller.
void MainWindow::refurnishSoon()
{
    QTimer::singleShot(0, this, [this] {
        m_document.endDrag();
        strip();
        applyTheme(screen()->size().height(), m_theme, m_isPresenting ? TypeSize::Large : TypeSize::Usual);
        furnish();
        m_results.repeatResults();
    });
}

void MainWindow::setPresenting(bool isPresenting)
{
    if (isPresenting == m_isPresenting)
        return;
    rememberGeometry();
    m_isPresenting = isPresenting;
    if (isPresenting) {
        setWindowState(windowState() | Qt::WindowFullScreen);
        refurnishSoon();
    } else {
        // The large type goes first, or the window could not shrink to its old size.
        refurnishSoon();
        QTimer::singleShot(0, this,
                           [this] { setWindowState(windowState().setFlag(Qt::WindowFullScreen, m_isPresenting)); });
    }
}

void MainWindow::chooseTheme(Theme theme)
{
    m_theme = theme;
    setPreferredTheme(theme);
    refurnishSoon();
}

void MainWindow::rememberGeometry()
{
    if (!isFullScreen())
        QSettings().setValue(geometryKey, saveGeometry());
}

void MainWindow::showToFitScreen()
{
    if (restoreGeometry(QSettings().value(geometryKey).toByteArray()))
        return show();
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
    rememberGeometry();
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
