#include "core/scene/retyping.h"
#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/document/scene_storage.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/value_slider.h"
#include "ui/window/theme.h"

#include <QDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

void finishTyping(WindowDriver& app)
{
    if (!QTest::qWaitFor([&] { return !app.scene().draft; }, 60'000) || !app.settle())
        qFatal("The typing was not taken up.");
}

void retype(WindowDriver& app, const QString& text)
{
    app.click(app.centreOf(app.find<CodeEditor>()));
    app.keys(QKeySequence::SelectAll);
    app.typeText(text);
    finishTyping(app);
}

void drop(WindowDriver& app, const QString& path, const QByteArray& content)
{
    writeAtomically(path, [&](QIODevice& file) { return file.write(content) < 0 ? file.errorString() : QString(); });
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter(app.centreOf(&app.portrait()), Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release(enter.position(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(app.window().windowHandle(), &enter);
    QApplication::sendEvent(app.window().windowHandle(), &release);
}

} // namespace

class EditorTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void aSystemIsTypedKeyByKeyWithMistakes()
    {
        WindowDriver app;
        retype(app, "u' = v\nv' = -sin(u) - kv");
        QCOMPARE(app.find<QLabel>("understood")->text(), "Read as\nu′ = v\nv′ = −sin(u) − k·v");
        QCOMPARE(parametersText(app.scene()), "k = 1");
        QVERIFY(app.find<ValueSlider>("k") != nullptr && app.find<ValueSlider>("a") == nullptr);
        QVERIFY(contains(app.scene().home, State{3.2, 2}));
        const std::shared_ptr<const Model> good = app.scene().model;

        app.typeText("/(2 + u");
        QVERIFY(app.settle());
        QCOMPARE(app.frame().scene.model, good);
        QCOMPARE(app.find<QLabel>("problem")->text(),
                 "line 2, column 19: This bracket is never closed: a “)” is missing.");
        QCOMPARE(app.find<CodeEditor>()->errorMark().selectedText(), "(");
        QCOMPARE(app.find<CodeEditor>()->code(), "u' = v\nv' = -sin(u) - kv/(2 + u");

        // A gesture does not lose the text.
        app.click(app.at({1, 1}));
        QCOMPARE(app.find<CodeEditor>()->code(), "u' = v\nv' = -sin(u) - kv/(2 + u");
        app.keys(Qt::Key_F4);
        app.typeText("\bcosh(0))");
        finishTyping(app);
        QVERIFY(app.find<QLabel>("problem") == nullptr);
        VERIFY_NEAR(evaluateAt(app.frame().problem->system.rates(), {1, 6}), State({6, -std::sin(1) - 2}), 1e-15, 0);
        VERIFY_CONTAINS(app.verdict(0), "stable spiral | settles on");

        while (app.undoSteps() > 0)
            app.keys({"Ctrl+Z"});
        QCOMPARE(app.scene(), openingScene());
        VERIFY_CONTAINS(app.find<CodeEditor>()->toPlainText(), "b x (1 − x)");
    }

    void aConstantAndItsSliderFollowEachOther()
    {
        WindowDriver app;
        retype(app, "x' = r x (1 - x/K)\nK = 10 # capacity");
        app.type("K", "7.5");
        VERIFY_CONTAINS(app.find<CodeEditor>()->toPlainText(), "K = 7.5 # capacity");
        app.type("r", "2");
        retype(app, "x' = r x (1 - x/K)\nK = 400");
        QCOMPARE(parametersText(app.scene()), "K = 400, r = 2");
        QVERIFY(app.scene().home.at(0).contains(400));
    }

    void systemsOfEverySizeWork()
    {
        WindowDriver app;
        retype(app, "x' = sin(t) - x");
        app.click(app.at({5, 1}));
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(0), "no equilibria");

        QString chain = "x1' = 1 - x1";
        for (int i = 2; i <= 8; ++i)
            chain += QString("\nx%1' = x%2 - x%1").arg(i).arg(i - 1);
        retype(app, chain);
        app.click(app.at({0.2, 0.2}));
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(0), "settles on E₁");
        QCOMPARE(app.window().size(), QSize(1024, 740));
        app.keys(Qt::Key_F4);
        app.typeText("\nx9' = 1");
        VERIFY_CONTAINS(app.find<QLabel>("problem")->text(), "at most 8 variables");
    }

    void aLinearSystemShowsItsTraceAndDeterminant()
    {
        WindowDriver app(loadScene("linear-2x2", {{"a", 2}}));
        const Point place = app.find<StabilityPanel>()->drawing().traceDeterminant().value().place();
        VERIFY_NEAR(State({place.x, place.y}), State({1.4, -0.2}), 1e-14, 0);
    }

    void clicksAndSlidersInABuiltInSceneDoNotNag()
    {
        WindowDriver app;
        app.click(app.at({0.5, 0.9}));
        app.type("a", "3");
        app.keys(Qt::Key_PageDown);
        QVERIFY(app.scene().lessonStop.has_value());
        QVERIFY(app.window().close());
    }

    void typedWorkIsNeverLostWithoutAQuestion()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        retype(app, "x' = -x");
        app.typeText(" +");
        QVERIFY(app.window().isWindowModified());
        app.choose("model", "Lorenz");
        app.answer("Cancel");
        QVERIFY(!app.window().close());
        app.answer("Cancel");
        QCOMPARE(app.find<CodeEditor>()->code(), "x' = -x +");

        app.keys(QKeySequence::New);
        app.answer("Save");
        app.chooseFile(folder.filePath("mine"));
        QCOMPARE(app.scene().model->text, newScene().model->text);
        QCOMPARE(SceneFiles::recentFiles(), QStringList(folder.filePath("mine.toml")));

        app.keys({"Ctrl+I"});
        QVERIFY(QTest::qWaitForWindowActive(app.find<QDialog>()));
        app.typeText("A title");
        app.find<QDialog>()->reject();
        app.keys(QKeySequence::Open);
        app.chooseFile(folder.filePath("mine.toml"));
        QTRY_VERIFY(app.find<QMessageBox>() != nullptr);
        app.answer("Don't Save");
        QCOMPARE(app.find<CodeEditor>()->code(), "x' = -x +");
        QCOMPARE(app.window().windowTitle(), "mine.toml[*] – PhaseLab");

        app.type("h", "0.25");
        app.keys(QKeySequence::Save);
        QCOMPARE(loadScene(folder.filePath("mine.toml")).dt, 0.25);
        QVERIFY(!app.window().isWindowModified());
    }

    void aDroppedFileOpensAndABadOneLeavesTheScene()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        drop(app, folder.filePath("bad.toml"), "format = 1\nmodel = 'sir'\n[run]\ndtt = 1");
        QTRY_VERIFY(app.find<QMessageBox>() != nullptr);
        VERIFY_CONTAINS(app.find<QMessageBox>()->text(),
                        "bad.toml: line 4, column 1: The key “dtt” is not known. Did you mean “dt”?");
        app.answer("OK");
        QCOMPARE(app.scene(), openingScene());

        drop(app, folder.filePath("open.txt"), "x' = k - x");
        QTRY_COMPARE(parametersText(app.scene()), "k = 1");
        drop(app, folder.filePath("Zelle é.ODE"), "a=b\nb=-x\nx'=a\ninit x=2");
        QTRY_COMPARE(app.scene().modelName, "Zelle é");
        VERIFY_CONTAINS(app.find<QMessageBox>()->text(), "stale");
    }

    void unsavedWorkComesBackAfterACrash_data()
    {
        QTest::addColumn<QByteArray>("lock");
        QTest::newRow("no lock") << QByteArray();
        QTest::newRow("an empty lock") << QByteArray("");
        QTest::newRow("another computer's lock") << QByteArray("1\nphaselab\nroom-12\n0123\n4567\n");
    }

    void unsavedWorkComesBackAfterACrash()
    {
        QFETCH(QByteArray, lock);
        const QTemporaryDir folder;
        const QTemporaryDir afterCrash;
        const auto copies = [](const QTemporaryDir& place) { return QDir(place.path()).entryList({"*.toml"}); };
        {
            WindowDriver app;
            app.window().files().startRecovery(folder.path());
            retype(app, "x' = 1 - x");
            app.typeText("^");
            QTRY_VERIFY(!copies(folder).isEmpty() &&
                        loadScene(folder.filePath(copies(folder)[0])).draft == "x' = 1 - x^");
            QVERIFY(QFile::copy(folder.filePath(copies(folder)[0]), afterCrash.filePath("left.toml")));

            // A window that is still running keeps its copy to itself.
            WindowDriver other;
            other.window().files().startRecovery(folder.path());
            QVERIFY(other.find<QMessageBox>() == nullptr);
        }
        QVERIFY(copies(folder).isEmpty());
        if (QFile file(afterCrash.filePath("left.toml.lock")); !lock.isNull())
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(lock) == lock.size());

        WindowDriver app;
        app.window().files().startRecovery(afterCrash.path());
        app.answer("Restore");
        QCOMPARE(app.find<CodeEditor>()->code(), "x' = 1 - x^");
        QVERIFY(app.window().isWindowModified());
        QCOMPARE(copies(afterCrash).size(), 1);
        QVERIFY(copies(afterCrash)[0] != "left.toml");
    }
};

QTEST_MAIN(EditorTest)
#include "editor_test.moc"
