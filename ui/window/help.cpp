#include "ui/window/help.h"

#include <QDialog>
#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QScreen>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace phaselab {
namespace {

void fitPictures(const QTextBlock& block, int width)
{
    if (block.begin().atEnd())
        return;
    QTextImageFormat picture = block.begin().fragment().charFormat().toImageFormat();
    if (!picture.isValid() || picture.name().startsWith("fitted:"))
        return;
    const QImage image(":/help/" + picture.name());
    const QImage fitted = image.scaledToWidth(std::min(width, image.width()), Qt::SmoothTransformation);
    picture.setName("fitted:" + picture.name());
    QTextCursor cursor(block);
    cursor.document()->addResource(QTextDocument::ImageResource, picture.name(), fitted);
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
    cursor.setCharFormat(picture);
}

/// Qt sets Markdown with no room between its parts, and with double rules in tables.
void loosen(QTextDocument& page, int width)
{
    page.setDocumentMargin(14);
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        fitPictures(block, width - 60);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable() != nullptr || format.hasProperty(QTextFormat::BlockCodeLanguage))
            continue;
        format.setTopMargin(format.headingLevel() > 1 ? 18 : 6);
        format.setBottomMargin(6);
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(0);
            format.setCellPadding(4);
            table->setFormat(format);
        }
    }
}

} // namespace

void showManual(QWidget* parent)
{
    static constexpr std::array<std::pair<const char*, const char*>, 13> pages{
        {{"A first lecture", "lecture"},
         {"The window", "window"},
         {"Layers and tabs", "analysis"},
         {"Bifurcation diagrams", "bifurcations"},
         {"Typing systems and schemes", "input"},
         {"Schemes and stability", "schemes"},
         {"What is claimed", "truth"},
         {"Lessons and papers", "lessons"},
         {"Files", "files"},
         {"The command line", "command-line"},
         {"Performance", "performance"},
         {"Other desktops", "desktops"},
         {"The code", "code"}}};
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("PhaseLab Manual");
    auto* contents = new QListWidget;
    auto* browser = new QTextBrowser;
    for (const auto& page : pages)
        contents->addItem(page.first);
    contents->setFixedWidth(contents->sizeHintForColumn(0) + 20);
    QObject::connect(contents, &QListWidget::currentRowChanged, browser, [browser](int row) {
        if (row >= 0)
            browser->setSource(QString("qrc:/help/%1.md").arg(pages.at(static_cast<std::size_t>(row)).second));
    });
    QObject::connect(browser, &QTextBrowser::sourceChanged, contents, [=](const QUrl& source) {
        loosen(*browser->document(), dialog->width() - contents->width() - 30);
        const QSignalBlocker blocker(contents);
        for (std::size_t i = 0; i < pages.size(); ++i) {
            if (source.fileName() == QString(pages[i].second) + ".md")
                contents->setCurrentRow(static_cast<int>(i));
        }
    });
    auto* layout = new QHBoxLayout(dialog);
    layout->addWidget(contents);
    layout->addWidget(browser);
    const QSize wanted = QSize(80, 56) * dialog->fontInfo().pixelSize();
    dialog->resize(wanted.boundedTo(parent->screen()->availableSize() * 0.9));
    contents->setCurrentRow(0);
    dialog->show();
}

void showAbout(QWidget* parent)
{
    QMessageBox::about(parent, "About PhaseLab",
                       "PhaseLab " PHASELAB_VERSION "\nA phase-plane explorer for the classroom.\n\n"
                       "Free software under the GNU General Public License, version 3 or later, with no warranty.\n"
                       "Built with Qt, QCustomPlot, Eigen, GSL and toml++.");
}

} // namespace phaselab
