#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/canvas/export.h"
#include "ui/canvas/style.h"
#include "ui/document/scene_storage.h"
#include "ui/tabs/figure.h"
#include "ui/window/theme.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QSpinBox>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using namespace phaselab;
using namespace phaselab::test;

namespace {

void exportTo(WindowDriver& app, const QString& path)
{
    app.clickTool("Export PNG");
    app.clickButton("save");
    app.chooseFile(path);
}

QByteArray contentOf(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

int pixelsOf(const QImage& image, const QColor& colour)
{
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
    }
    return count;
}

QImage figureOf(const Scene& scene, QSize size)
{
    return renderImage(*prepareFigure({scene}), size);
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void theToolbarWritesThePortraitAndLeavesTheWindowAlone()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        app.click(app.at({0.9, 0.7}));
        QVERIFY(app.settle());
        const QPoint before = app.at({0.5, 0.5});
        exportTo(app, folder.filePath("figure"));
        QTRY_COMPARE(app.status(), "Exported figure.png");

        const QImage image(folder.filePath("figure.png"));
        QCOMPARE(image.size(), defaultImageSize);
        QCOMPARE(image.pixelColor(0, 0), colours().paper);
        for (std::size_t i = 0; i < app.scene().schemes.size(); ++i)
            QVERIFY(pixelsOf(image, styleOf(app.scene(), i).colour) > 3000);
        QCOMPARE(image, figureOf(app.scene(), defaultImageSize));
        QCOMPARE(app.at({0.5, 0.5}), before);
        QCOMPARE(app.undoSteps(), 1);
    }

    void anExportWaitsForTheCurrentScene()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        app.window().document().edit("Slow", [](Scene& scene) { scene.dt = 2e-4; });
        exportTo(app, folder.filePath("h=0.0002"));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(folder.filePath("h=0.0002.png")), 60'000);
        QCOMPARE(QImage(folder.filePath("h=0.0002.png")), figureOf(app.scene(), defaultImageSize));
    }

    void aFailedWriteSaysWhy()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        exportTo(app, folder.filePath("missing/a.png"));
        QTRY_VERIFY(app.find<QMessageBox>() != nullptr);
        VERIFY_CONTAINS(app.find<QMessageBox>()->text(), "missing/a.png”: No such file or directory");
    }

    void theDialogPreviewsAndWritesTheChosenSize()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        app.keys({"Ctrl+E"});
        auto* height = app.find<QSpinBox>("height");
        height->selectAll();
        QTest::keyClicks(height, "480");
        QTest::keyClick(height, Qt::Key_Up);
        QTest::keyClick(height, Qt::Key_Down);
        const QLabel* preview = app.find<QLabel>("preview");
        QTRY_VERIFY(!preview->pixmap().isNull());
        QCOMPARE(preview->pixmap().width(), 4 * preview->pixmap().height());
        app.clickButton("save");
        app.chooseFile(folder.filePath("wide"));
        QTRY_COMPARE(app.status(), "Exported wide.png");
        QCOMPARE(QImage(folder.filePath("wide.png")), figureOf(app.scene(), {1920, 480}));
    }

    void theWindowCanGoWhileASizeIsHalfTyped()
    {
        QPointer<QSpinBox> height;
        {
            WindowDriver app;
            app.keys({"Ctrl+E"});
            QTRY_VERIFY(!app.find<QLabel>("preview")->pixmap().isNull());
            height = app.find<QSpinBox>("height");
            height->selectAll();
            QTest::keyClicks(height, "480");
        }
        QVERIFY(height.isNull());
    }

    void pdfAndSvgAreSmallVectorDrawings()
    {
        const QTemporaryDir folder;
        Scene scene = loadScene("rm-euler-diverges");
        scene.title = "<b> & \x01 “it”";
        scene.modelName = "</text> & <image>";
        scene.view.layers.basins = true;
        for (const QString format : {"pdf", "svg"}) {
            WindowDriver app(scene);
            app.keys({"Ctrl+E"});
            QTest::keyClicks(app.find<QComboBox>("format"), format);
            app.clickButton("save");
            app.chooseFile(folder.filePath("figure"));
            QTRY_COMPARE_WITH_TIMEOUT(app.status(), "Exported figure." + format, 120'000);
        }
        const QByteArray pdf = contentOf(folder.filePath("figure.pdf"));
        QVERIFY(pdf.startsWith("%PDF") && pdf.contains("/MediaBox [0 0 720") && !pdf.contains("/Subtype /Image"));
        QVERIFY(pdf.size() > 10'000 && pdf.size() < 500'000);

        const QByteArray svg = contentOf(folder.filePath("figure.svg"));
        QVERIFY(svg.size() < 1'000'000 && svg.contains("#d55e00"));
        QXmlStreamReader reader(svg);
        QStringList texts;
        while (!reader.atEnd()) {
            QVERIFY(reader.readNext() != QXmlStreamReader::StartElement || reader.name() != u"image");
            texts << reader.text().toString();
        }
        QVERIFY2(!reader.hasError(), qPrintable(reader.errorString()));
        QVERIFY(texts.contains("<b> &  “it”") && texts.contains("</text> & <image>") && texts.contains("Prey x"));
    }

    void orbitsAreWrittenAsCsv()
    {
        const QTemporaryDir folder;
        Scene scene = sceneOf("x' = -x; y' = 1");
        scene.schemes = {{"euler"}};
        scene.starts = {{8, 0}};
        scene.home = {{0, 8}, {0, 8}};
        setStepSize(scene, 0.5);
        setDuration(scene, 1);
        WindowDriver app(scene);
        app.keys({"Ctrl+Shift+O"});
        app.chooseFile(folder.filePath("orbits"));
        QTRY_COMPARE(app.status(), "Exported orbits.csv");
        QCOMPARE(contentOf(folder.filePath("orbits.csv")),
                 "scheme,start,step,t,x,y\neuler,1,0,0,8,0\neuler,1,1,0.5,4,0.5\neuler,1,2,1,2,1\n");
    }

    void aDarkWindowCopiesAWhitePicture()
    {
        const QImage white = figureOf(openingScene(), defaultImageSize);
        const ThemeScope dark(Theme::Dark);
        WindowDriver app;
        app.keys({"Ctrl+Shift+C"});
        QTRY_COMPARE(app.status(), "Copied the picture");
        QCOMPARE(QApplication::clipboard()->image(), white);
        QCOMPARE(currentTheme(), Theme::Dark);
    }

    void aWriteThatFailsHalfwayLeavesTheOlderFileWhole()
    {
#ifdef Q_OS_UNIX
        const QTemporaryDir folder;
        const std::shared_ptr<Drawing> drawing = prepareFigure({openingScene()});
        rlimit usual{};
        QCOMPARE(getrlimit(RLIMIT_FSIZE, &usual), 0);
        const rlimit small{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        for (const char* name : {"a.png", "a.pdf", "a.svg", "small.toml"}) {
            const QString path = folder.filePath(name);
            writeBytes("older", path);
            QString problem;
            setrlimit(RLIMIT_FSIZE, &small);
            try {
                if (path.endsWith(".toml"))
                    saveScene(openingScene(), path);
                else
                    writeFigure(*drawing, openingScene(), defaultImageSize, path);
            } catch (const std::runtime_error& error) {
                problem = error.what();
            }
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_CONTAINS(problem, name + QString("”: File too large"));
            QCOMPARE(contentOf(path), "older");
        }
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 4);
#else
        QSKIP("It needs a limit on the size of files.");
#endif
    }

    void linesScaleWithTheSize()
    {
        const auto share = [](QSize size) {
            const QImage image = figureOf(openingScene(), size);
            return pixelsOf(image, QColor(0xD55E00)) / static_cast<double>(size.width() * size.height());
        };
        VERIFY_NEAR(State{share({3200, 2400})}, State{share({1600, 1200})}, 0.25, 0);
    }

    void anySizeAndAnyBlowUpCanBeDrawn()
    {
        Scene scene = openingScene();
        scene.dt = 1e9;
        scene.steps = 50;
        for (const QSize size : {QSize(1, 1), QSize(16, 4000), QSize(4000, 16), QSize(640, 480)})
            QCOMPARE(figureOf(scene, size).size(), size);
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
