#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/widgets/value_slider.h"
#include "ui/widgets/widgets.h"
#include "ui/window/theme.h"

#include <QCheckBox>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QTableWidget>
#include <QTest>
#include <QTextBrowser>

#include <QTextBlock>
#include <QToolButton>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Parameter parameter(const Scene& scene, const std::string& name)
{
    return *std::find_if(scene.parameters.begin(), scene.parameters.end(),
                         [&](const Parameter& each) { return each.name == name; });
}

} // namespace

class ControlsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void theOpeningSceneMakesThePoint()
    {
        WindowDriver app;
        QCOMPARE(app.verdict(0), "True solution | ✓ yes | E₂ stable spiral | settles on E₂");
        QCOMPARE(app.verdict(1), "Euler | ✓ yes | ✗ loses E₂, |μ| = 1.036 | ✗ keeps oscillating");
        QCOMPARE(app.verdict(2), "Patankar–Euler | ✓ yes | ✗ loses E₂, |μ| = 1.007 | ✗ keeps oscillating");
        QCOMPARE(app.verdict(3), "PESN | ✓ yes | ✓ kept, |μ| = 0.994 | ✓ settles on E₂");
    }

    void aSliderMovesTheOrbitsAndTheEquilibria()
    {
        WindowDriver app;
        const QImage before = app.portrait().grab().toImage();
        app.press(app.along("d", 0.2));
        app.moveTo(app.along("d", 0.3));
        QVERIFY(app.settle());

        // The button is still down.
        const double d = parameter(app.scene(), "d").value;
        VERIFY_NEAR(State{d}, State{0.3}, 0, 0.011);
        const double x = d / (1 - d);
        VERIFY_NEAR(app.frame().stability.equilibria.isolated.at(1).point, State({x, (1 - x * x) / 2}), 1e-12, 0);
        const double eaten = 0.8 * 0.25 / 1.8;
        VERIFY_NEAR(app.frame().orbits->at(1).orbit.state(1),
                    State({0.8 + 1.3 * (0.16 - 2 * eaten), 0.25 + 1.3 * (eaten - d * 0.25)}), 1e-12, 0);
        QVERIFY(app.portrait().grab().toImage() != before);
        app.release(app.along("d", 0.3));
        app.keys({"Ctrl+Z"});
        QVERIFY(app.settle());
        QCOMPARE(app.scene(), openingScene());
        QCOMPARE(app.find<NumberField>({}, app.find<ValueSlider>("d"))->text(), "0.2");
    }

    void theStepSizeSliderIsLogarithmicAndMovesTheMultipliers()
    {
        WindowDriver app;
        app.click(app.along("h", 1.0 / 3));
        QVERIFY(app.settle());
        const double h = app.scene().dt;
        VERIFY_NEAR(State{h}, State{0.1}, 0.08, 0);
        const Complex euler = app.find<StabilityPanel>()->drawing().multipliers().series.at(0).values.at(0);
        VERIFY_NEAR(State({euler.real(), euler.imag()}), State({1 - 0.05 * h, h * std::sqrt(0.1175)}), 1e-12, 0);
        VERIFY_CONTAINS(app.verdict(1), "✓ settles on E₂");

        app.keys(Qt::Key_Right);
        QVERIFY(app.scene().dt > h);
    }

    void aTypedValueIsKeptExactlyAndWidensTheRange()
    {
        WindowDriver app;
        app.type("a", "12.3456789012345");
        QCOMPARE(parameter(app.scene(), "a"), Parameter({"a", 12.3456789012345, {0, 12.3456789012345}}));
        QCOMPARE(app.slider("a")->value(), app.slider("a")->maximum());
        app.type("h", "1e3");
        QCOMPARE(app.scene().dtRange.high, 1000.0);
        QVERIFY(app.settle());
    }

    void aMistypedValueChangesNothingAndStays()
    {
        WindowDriver app;
        const auto* field = app.find<NumberField>({}, app.find<ValueSlider>("h"));
        for (const auto& [text, complaint] :
             {std::pair("<b>1", "not a number"), {"-1", "greater than 0"}, {"nan", "not a number"}}) {
            app.type("h", text);
            QCOMPARE(field->text(), text);
            VERIFY_CONTAINS(field->complaint(), complaint);
        }
        QCOMPARE(app.undoSteps(), 0);
        app.keys(Qt::Key_Escape);
        QCOMPARE(field->text(), "1.3");
    }

    void aDecimalCommaIsReadOnlyWhereItIsTheCustom()
    {
        QCOMPARE(parseTypedNumber("0,5", QLocale(QLocale::German)), 0.5);
        QCOMPARE(parseTypedNumber("1.500", QLocale(QLocale::German)), 1.5);
        QCOMPARE(parseTypedNumber("1,500", QLocale(QLocale::English)), std::nullopt);
    }

    void qIsAutomaticUntilSetAndWarnsBelowItsThreshold()
    {
        WindowDriver app;
        const auto* status = app.find<QLabel>("status", app.find<QWidget>("pesn"));
        QCOMPARE(status->text(), "safe from Q = 1");
        app.type("q", "0.1");
        QVERIFY(app.settle());
        VERIFY_CONTAINS(status->text(), "below Q = 1");
        VERIFY_CONTAINS(app.verdict(3), "PESN, q = 0.1 | ✓ yes | ✗ loses E₂");
        app.click(app.centreOf(app.find<QCheckBox>("automatic")));
        QVERIFY(app.settle());
        QCOMPARE(app.frame().problem->schemes[3].q, 1.25);
    }

    void aLineDoesNotBreakInsideAPoint()
    {
        QCOMPARE(withWholeBrackets("from (0.6, 0) to (1, 2) (or anywhere else that you like)"),
                 "from (0.6,\u00a00) to (1,\u00a02) (or anywhere else that you like)");
    }

    void schemesAreHiddenAddedAndRemoved()
    {
        WindowDriver app;
        app.click(app.centreOf(app.find<QCheckBox>("shown", app.find<QWidget>("euler"))));
        QVERIFY(app.settle());
        QCOMPARE(app.frame().orbits->size(), 3U);
        VERIFY_CONTAINS(app.verdict(1), "Patankar");

        app.clickTool("Add…");
        app.pick("Explicit");
        app.pick("RK4");
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(3), "RK4 | ✓ yes | ✓ kept");

        app.click(app.centreOf(app.find<QToolButton>("remove", app.find<QWidget>("patankar"))));
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(1), "PESN");
    }

    void verdictsFollowTheSelectedStart()
    {
        WindowDriver app;
        app.click(app.at({-0.04, 0.6}));
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(3), "does not apply: the start is negative");
        app.keys(Qt::Key_F3);
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(3), "✓ settles on E₂");
    }

    void theFoodWebOffersAChoiceOfAxes()
    {
        WindowDriver app(loadScene("food-web"));
        app.choose("Up", "w");
        QVERIFY(app.settle());
        app.type("v", "0.125");
        app.click(app.at({0.9, 0.8}));
        VERIFY_NEAR(app.scene().starts.back(), State({0.9, 0.125, 0.8}), 0, 0.004);
        app.choose("Across", "w");
        QCOMPARE(std::pair(app.scene().view.horizontal, app.scene().view.vertical),
                 std::pair(std::size_t(2), std::size_t(0)));
    }

    void oneVariableIsDrawnAgainstTime()
    {
        Scene scene = sceneOf("x' = x (1 - x)");
        scene.home = {{0, 2}};
        WindowDriver app(scene);
        app.click(app.at({10, 1.5}));
        QVERIFY(app.settle());
        VERIFY_NEAR(app.scene().starts.at(0), State{1.5}, 0, 0.006);
        VERIFY_CONTAINS(app.verdict(0), "settles on E₂");
    }

    void everyModelFitsAProjector()
    {
        WindowDriver app;
        for (const BuiltInModel& model : builtInModels()) {
            app.choose("model", QString::fromStdString(model.scene.modelName));
            QVERIFY(app.settle());
            QCOMPARE(app.scene(), model.scene);
            QCOMPARE(app.window().size(), QSize(1024, 740));
            QVERIFY(app.portrait().width() > 512);
            for (const QScrollArea* area : app.window().findChildren<QScrollArea*>())
                QVERIFY2(!area->isVisible() ||
                             (area->verticalScrollBar()->maximum() == 0 && area->widget()->width() <= area->width()),
                         model.id.c_str());
        }
    }

    void everyPageOfTheManualOpens()
    {
        WindowDriver app;
        app.keys(Qt::Key_F1);
        auto* contents = app.find<QListWidget>();
        QCOMPARE(contents->count(), QDir(":/help", "*.md").count());
        for (int row = 0; row < contents->count(); ++row) {
            QVERIFY(app.find<QTextBrowser>()->toPlainText().startsWith(contents->item(row)->text()));
            const QTextDocument* page = app.find<QTextBrowser>()->document();
            for (QTextBlock block = page->begin(); block.isValid(); block = block.next()) {
                if (block.begin().atEnd())
                    continue;
                if (const QTextImageFormat picture = block.begin().fragment().charFormat().toImageFormat();
                    picture.isValid()) {
                    const int width =
                        page->resource(QTextDocument::ImageResource, picture.name()).value<QImage>().width();
                    QVERIFY2(width > 400 && width < app.find<QTextBrowser>()->viewport()->width(),
                             qPrintable(picture.name()));
                }
            }
            QTest::keyClick(contents, Qt::Key_Down);
        }
    }

    void textFromAFileStaysText()
    {
        WindowDriver app(loadScene("data/format-1.toml"));
        int withMarkup = 0;
        for (const QLabel* label : app.window().findChildren<QLabel*>()) {
            withMarkup += label->text().contains("<b>") ? 1 : 0;
            QCOMPARE(label->textFormat(), Qt::PlainText);
        }
        QCOMPARE(withMarkup, 1);
    }
};

QTEST_MAIN(ControlsTest)
#include "controls_test.moc"
