#include "core/file/catalogue.h"
#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/canvas/export.h"
#include "ui/sidebar/scheme_dialog.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/tabs/task_panel.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/value_slider.h"
#include "ui/window/theme.h"

#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QScrollArea>
#include <QScrollBar>
#include <QTableWidget>

#include <QTest>
#include <QToolButton>

using namespace phaselab;
using namespace phaselab::test;

class ViewsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void nextAndPreviousFollowTheMenuAndEveryLessonFitsAProjector()
    {
        WindowDriver app;
        app.clickTool("Tour ›");
        for (std::size_t stop = 0; !lessonStops()[stop].isByPaper(); ++stop) {
            QVERIFY(app.settle());
            // A lesson with equations of its own reads them anew each time.
            Scene expected = lessonAt(stop);
            QCOMPARE(app.scene().model->text, std::exchange(expected.model, app.scene().model)->text);
            QCOMPARE(app.scene(), expected);
            QCOMPARE(app.find<QLabel>("title")->text().toStdString(), app.scene().title);
            QCOMPARE(app.window().size(), QSize(1024, 740));
            for (const QScrollArea* area : app.window().findChildren<QScrollArea*>())
                QVERIFY2(!area->isVisible() || area->verticalScrollBar()->maximum() == 0,
                         lessonStops()[stop].id.c_str());
            app.keys(Qt::Key_PageDown);
        }
        const std::size_t last = app.scene().lessonStop.value();
        QVERIFY(app.settle());
        app.clickTool("‹ Previous");
        QCOMPARE(app.scene().lessonStop, last - 1);
    }

    void aLessonOpensFromTheMenuAsOneUndoStep()
    {
        WindowDriver app;
        app.keys({"Alt+L"});
        app.pick(QString::fromStdString(lessonAt(2).title));
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(1), "false rest at (0.6, 0)");
        app.keys({"Ctrl+Z"});
        QCOMPARE(app.scene(), openingScene());
    }

    void panelsShareTheirAxesAndTheirStarts()
    {
        WindowDriver app;
        app.clickTool("Side by Side");
        QVERIFY(app.settle());
        QCOMPARE(app.portrait().paneCount(), 3U);
        const auto at = [&](const State& state, std::size_t pane) {
            return app.portrait().mapTo(&app.window(), app.portrait().pixelOf(state, pane).toPoint());
        };
        app.click(at({0.6, 0.9}, 2));
        VERIFY_NEAR(app.scene().starts.back(), State({0.6, 0.9}), 0, 0.01);
        QVERIFY(app.settle());
        app.drag(at({0.6, 0.9}, 1), at({0.9, 0.6}, 1));
        VERIFY_NEAR(app.scene().starts.back(), State({0.9, 0.6}), 0, 0.01);

        const QPoint under = at({0.3, 0.3}, 1);
        app.wheel(under, 2);
        QVERIFY(app.settle());
        QVERIFY((at({0.3, 0.3}, 1) - under).manhattanLength() <= 2);
        const QPointF inFirst =
            app.portrait().pixelOf(State{0.5, 0.5}, 0) - app.portrait().viewport(0).area().topLeft();
        QVERIFY((app.portrait().pixelOf(State{0.5, 0.5}, 2) - app.portrait().viewport(2).area().topLeft() - inFirst)
                    .manhattanLength() <= 2);
    }

    void aDragTurnsTheBoxAndAClickStartsInsideIt()
    {
        WindowDriver app(loadScene("food-web"));
        app.clickTool("3-D");
        QVERIFY(app.settle());
        const QPoint middle = app.centreOf(&app.portrait());
        const QImage before = app.portrait().grab().toImage();
        app.drag(middle + QPoint(150, -150), middle + QPoint(190, -130));
        QVERIFY(app.settle());
        QVERIFY(app.scene().view.turn.yaw < Turn().yaw && app.scene().view.turn.pitch > Turn().pitch);
        QVERIFY(app.portrait().grab().toImage() != before);
        QCOMPARE(app.scene().starts.size(), 1U);
        QCOMPARE(app.undoSteps(), 2);

        app.click(app.portrait().mapTo(&app.window(), app.portrait().pixelOf(State{0.9, 1.1, 0.3}).toPoint()));
        VERIFY_NEAR(app.scene().starts.back(), State({0.9, 1.1, 0.3}), 0, 0.01);
    }

    void aClickOnACellLoadsItsRun()
    {
        WindowDriver app(loadScene("web-table-1"));
        QVERIFY(app.openTab("Steps"));
        auto* table = app.find<QTableWidget>("steps");
        QCOMPARE(table->item(2, 0)->text(), "✓ settles on E₂");
        QVERIFY(table->item(3, 0)->text().startsWith("✗"));
        app.click(table->viewport()->mapTo(&app.window(), table->visualItemRect(table->item(3, 0)).center()));
        QCOMPARE(app.scene().dt, 0.2);
        QVERIFY(app.find<TaskPanel>()->task().isDone());
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(1), table->item(3, 0)->text());

        app.type("A", "0.5");
        QVERIFY(!app.find<TaskPanel>()->task().isCurrent() && app.find<QFrame>("veil") != nullptr);
        QVERIFY(app.openTab("Steps"));
        QVERIFY(app.find<QFrame>("veil") == nullptr);

        app.click(app.centreOf(app.find<QLineEdit>("stepSizes")));
        app.keys(QKeySequence::SelectAll);
        app.typeText("0.3, -1\n");
        VERIFY_CONTAINS(app.find<QLabel>("problem")->text(), "greater than 0");
        app.typeText("\b\b3\n");
        QVERIFY(app.openTab("Steps"));
        QCOMPARE(table->rowCount(), 2);
    }

    void theStepLimitsStandInTheTabAndOnTheSlider()
    {
        WindowDriver app;
        const std::vector<StabilityDrawing::Row>& rows = app.find<StabilityPanel>()->drawing().rows();
        QCOMPARE(rows.at(0).stepLimit.marked(), "✗ h < 0.833");
        QCOMPARE(rows.at(2).stepLimit.marked(), "✓ every h");
        const std::vector<ValueSlider::Mark>& marks = app.find<ValueSlider>("h")->marks();
        QCOMPARE(marks.size(), 2U);
        VERIFY_NEAR(State({marks[0].value, marks[1].value}), State({5.0 / 6, 1}), 1e-8, 0);
    }

    void aSchemeCanAppearAgainWithItsOwnStep()
    {
        WindowDriver app;
        app.click(app.centreOf(app.find<QToolButton>("more", app.find<QWidget>("euler"))));
        app.pick("Add a Copy with Half the Step");
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(1), "✗ keeps oscillating");
        VERIFY_CONTAINS(app.verdict(2), "Euler, h = 0.65 | ✓ yes | ✓ kept");

        app.click(app.centreOf(app.find<QToolButton>("more", app.find<QWidget>("pesn"))));
        app.pick("Formula and Source…");
        VERIFY_CONTAINS(
            app.find<QMessageBox>()->text(),
            QRegularExpression("φ G.*Never goes negative.*Dimitrov", QRegularExpression::DotMatchesEverythingOption));
    }

    void aTypedSchemeFollowsTheTypingAndAMistakeChangesNothing()
    {
        WindowDriver app;
        app.keys({"Ctrl+Shift+A"});
        auto* dialog = app.find<SchemeDialog>();
        QVERIFY(QTest::qWaitForWindowActive(dialog));
        QTest::keySequence(app.find<CodeEditor>({}, dialog), QKeySequence::SelectAll);
        app.typeText("next x = x + phi x'\nnext y = y + phi y'");
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(4), "My scheme | ✓ yes | ✓ kept");

        const Scene good = app.scene();
        app.typeText("+  (oops");
        QCOMPARE(app.scene(), good);
        VERIFY_CONTAINS(app.find<QLabel>("problem", dialog)->text(), "line 2, column 24: “oops” is not known");
        QCOMPARE(app.find<CodeEditor>({}, dialog)->errorMark().selectedText(), "oops");
        dialog->accept();
        QVERIFY(dialog->isVisible());

        app.typeText(QString(8, '\b'));
        dialog->accept();
        QCOMPARE(app.undoSteps(), 1);
        app.keys({"Ctrl+Shift+A"});
        app.find<SchemeDialog>()->reject();
        QCOMPARE(app.scene(), good);
        QCOMPARE(app.undoSteps(), 1);
    }

    void eachTabExportsItsOwnView()
    {
        const QTemporaryDir folder;
        WindowDriver app;
        for (const auto& [tab, kind] : {std::pair("Time", Tab::Time),
                                        {"Steps", Tab::Steps},
                                        {"Accuracy", Tab::Accuracy},
                                        {"Stability", Tab::Stability}}) {
            QVERIFY(app.openTab(tab));
            app.clickTool("Export this view…");
            app.clickButton("save");
            app.chooseFile(folder.filePath(tab));
            QTRY_COMPARE_WITH_TIMEOUT(app.status(), QString("Exported %1.png").arg(tab), 60'000);
            QCOMPARE(QImage(folder.filePath(tab) + ".png"),
                     renderImage(*prepareFigure({app.scene(), kind}), defaultImageSize));
        }
    }

    void everyViewCanBeDrawnOfAnyScene()
    {
        Scene bare = sceneOf("x' = a sin(t) - x; a = 1");
        bare.home = {{-1, 1}};
        Scene wild = loadScene("web-table-1");
        wild.view.isSideBySide = true;
        wild.view.turn = {-90, -90};
        wild.dt = 1e6;
        wild.tableSteps = {1e6};
        for (const Scene& scene : {bare, wild, loadScene("linear-ratio")}) {
            for (std::size_t row = 0; row <= tabTable.size(); ++row) {
                const auto kind = row < tabTable.size() ? std::optional(tabTable[row].tab) : std::nullopt;
                const std::shared_ptr<Drawing> drawing = prepareFigure({scene, kind});
                for (const QSize size : {QSize(1, 1), QSize(16, 2000), QSize(2000, 16), QSize(640, 480)})
                    QCOMPARE(renderImage(*drawing, size).size(), size);
            }
        }
    }
};

QTEST_MAIN(ViewsTest)
#include "views_test.moc"
