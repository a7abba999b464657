#include "ui/window/main_window.h"

#include "ui/panels/axes_bar.h"
#include "ui/panels/model_panel.h"
#include "ui/panels/note_panel.h"
#include "ui/panels/scheme_panel.h"
#include "ui/panels/stability_panel.h"
#include "ui/panels/status_strip.h"
#include "ui/panels/verdict_panel.h"
#include "ui/window/menus.h"

#include <QScreen>
#include <QScrollArea>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace phaselab {
namespace {

constexpr int gap = 6;

QFrame* card()
{
    auto* frame = new QFrame;
    frame->setObjectName("card");
    auto* layout = new QVBoxLayout(frame);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return frame;
}

/// A panel scrolls when the screen is too low for it.
QScrollArea* scrolling(QWidget* content, QPalette::ColorRole background)
{
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidget(content);
    area->setMinimumWidth(17 * area->fontInfo().pixelSize());
    content->setBackgroundRole(background);
    return area;
}

QWidget* makeControls(Document& document, SchemePanel* schemes)
{
    auto* column = new QWidget;
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins(2, 0, 2, 0);
    layout->setSpacing(column->fontMetrics().height() / 2);
    layout->addWidget(new ModelPanel(document));
    layout->addWidget(schemes);
    layout->addStretch(1);
    layout->addWidget(new NotePanel(document, column));
    return scrolling(column, QPalette::Window);
}

} // namespace

MainWindow::MainWindow(Scene scene) : m_document(std::move(scene)), m_worker(m_document)
{
    auto* schemes = new SchemePanel(m_document, m_worker);
    QWidget* controls = makeControls(m_document, schemes);

    auto* portrait = new PortraitView(m_document, m_worker);
    auto* status = new StatusStrip(m_document, m_worker, *portrait);
    QFrame* picture = card();
    picture->layout()->addWidget(new AxesBar(m_document, picture));
    picture->layout()->addWidget(portrait);
    portrait->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    QFrame* verdicts = card();
    verdicts->layout()->addWidget(new VerdictPanel(m_document, m_worker));
    auto* centre = new QWidget;
    auto* centreLayout = new QVBoxLayout(centre);
    centreLayout->setContentsMargins({});
    centreLayout->setSpacing(gap);
    centreLayout->addWidget(picture, 1);
    centreLayout->addWidget(verdicts);

    auto* tabs = new QTabWidget;
    tabs->addTab(scrolling(new StabilityPanel(m_document, m_worker), QPalette::Base), "Stability");

    auto* splitter = new QSplitter;
    splitter->setContentsMargins(gap, 2, gap, gap);
    splitter->setHandleWidth(gap);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(controls);
    splitter->addWidget(centre);
    splitter->addWidget(tabs);
    splitter->setStretchFactor(1, 1);
    const int em = fontInfo().pixelSize();
    splitter->setSizes({37 * em / 2, 30 * em, 39 * em / 2});
    setCentralWidget(splitter);

    new Menus(*this, {portrait, status, schemes->addMenu(), controls, verdicts, tabs});
    const auto showTitle = [this] {
        const QString name = QString::fromStdString(m_document.scene().modelName);
        setWindowTitle(name.isEmpty() ? "PhaseLab" : name + " – PhaseLab");
    };
    connect(&m_document, &Document::sceneChanged, this, showTitle);
    showTitle();
    portrait->setFocus();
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
