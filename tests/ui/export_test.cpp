#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/plot/export.h"
#include "ui/plot/style.h"
#include "ui/window/theme.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QTemporaryDir>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

void exportTo(WindowDriver& app, const QString& path)
{
    app.clickTool("Export PNG");
    app.clickButton("save");
    app.chooseFile(path);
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

    void theToolbarWritesThePictureAndLeavesTheWindowAlone()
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
            QVERIFY(pixelsOf(image, styleOf(app.scene().schemes, i).colour) > 3000);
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
