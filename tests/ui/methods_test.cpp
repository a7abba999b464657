#include "core/scheme/registry.h"
#include "core/text/table.h"
#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/canvas/style.h"
#include "ui/tabs/stability/regions_drawing.h"

#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>
#include <QRadioButton>
#include <QTableWidget>
#include <QTest>
#include <QToolButton>

using namespace phaselab;
using namespace phaselab::test;

namespace {

QString copiedFrom(WindowDriver& app, QWidget* widget, const QString& entry)
{
    const QPoint centre = widget->rect().center();
    QContextMenuEvent event(QContextMenuEvent::Mouse, centre, widget->mapToGlobal(centre));
    QApplication::sendEvent(widget, &event);
    app.pick(entry);
    return QApplication::clipboard()->text();
}

} // namespace

class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void theAddMenuHasFamiliesAndSaysWhatEachSchemeIsFor()
    {
        WindowDriver app;
        QVERIFY(app.settle());
        app.clickTool("Add…");
        app.pick("Explicit");
        const auto* family = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QCOMPARE(family->actions().size(), 5);
        VERIFY_CONTAINS(family->actions().back()->text(), "RK45\tchooses its own steps");
        app.pick("RK45");
        QVERIFY(app.settle());
        QCOMPARE(app.scene().schemes.back().id, "rk45");
        const std::size_t steps = app.frame().orbits->back().orbit.size();
        app.drag(app.along("tol", 7.0 / 9), app.along("tol", 0.1));
        QVERIFY(app.settle());
        QVERIFY(app.scene().schemes.back().tolerance < 1e-8);
        QVERIFY(app.frame().orbits->back().orbit.size() > 5 * steps);
    }

    void theRegionsFollowTheStepSize()
    {
        WindowDriver app(loadScene("bd-small-step"));
        QVERIFY(app.settle());
        app.click(app.centreOf(app.find<QRadioButton>("Regions")));
        app.type("h", "1");
        QVERIFY(app.settle());
        QVERIFY(app.scene().view.showsRegions);
        const RegionsDrawing drawing({Drawing::Purpose::Window, {app.scene()}, app.window().results().frame()});
        for (const RegionsDrawing::Panel& panel : drawing.panels()) {
            const std::string id = app.scene().schemes[panel.scheme].id;
            QCOMPARE(panel.points.empty(), id == "pesn");
            if (!panel.points.empty())
                QCOMPARE(std::abs(1.0 + panel.points[0]) < 1, id == "esn-euler");
        }
        app.keys(QKeySequence::Undo);
        app.keys(QKeySequence::Undo);
        QVERIFY(app.find<QRadioButton>("Multipliers")->isChecked());
    }

    void theVerdictsHaveAColumnForATotalAndCopyAsLatex()
    {
        WindowDriver app(loadScene("epidemic-total"));
        QVERIFY(app.settle());
        QVERIFY(app.verdict(1).endsWith("0.43"));
        QVERIFY(app.verdict(2).endsWith("✓ kept"));
        QWidget* table = app.find<QTableWidget>("verdicts")->viewport();
        const QStringList lines = copiedFrom(app, table, "Copy Table as Text").split('\n');
        QVERIFY(lines[0].endsWith("In the long run\tS+I+R"));
        QVERIFY(lines[2].startsWith("Patankar–Euler\t✓ yes") && lines[2].endsWith("\t✗ off by 0.43"));
        const QString latex = copiedFrom(app, table, "Copy Table as LaTeX");
        QVERIFY(latex.startsWith("\\begin{tabular}{lllll}\n") && latex.endsWith("\\end{tabular}\n"));
        VERIFY_CONTAINS(latex, R"(Patankar--Euler & $\surd$ yes &)");
        QCOMPARE(latexText({{"[a_1] & 5% \\ μ₂"}}, false),
                 "\\begin{tabular}{l}\n  {[}a\\_1] \\& 5\\% $\\backslash$ $\\mu$${}_2$ \\\\\n\\end{tabular}\n");
    }

    /// At the size of a projector's legend, any two differ in a sixth of their ink.
    void everySchemeHasAShapeOfItsOwn()
    {
        Scene scene = openingScene();
        scene.typedSchemes.clear();
        scene.schemes.clear();
        for (const Scheme& scheme : std::span(allSchemes()).subspan(1))
            scene.schemes.push_back({scheme.id});
        for (const char* id : {"a", "b", "c", "d", "e", "f"}) {
            scene.typedSchemes.push_back({id, id, "", ""});
            scene.schemes.push_back({id});
        }
        std::vector<QImage> shapes;
        for (std::size_t i = 0; i < scene.schemes.size(); ++i) {
            QImage& image = shapes.emplace_back(16, 16, QImage::Format_Alpha8);
            image.fill(0);
            QPainter painter(&image);
            painter.setRenderHint(QPainter::Antialiasing);
            drawMarker(painter, styleOf(scene, i), {8, 8}, 4);
        }
        const std::size_t firstAdded = 13;
        for (std::size_t i = firstAdded; i < shapes.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                int different = 0;
                int ink = 0;
                for (int k = 0; k < 256; ++k) {
                    different += std::abs(shapes[i].constBits()[k] - shapes[j].constBits()[k]);
                    ink += std::max(shapes[i].constBits()[k], shapes[j].constBits()[k]);
                }
                const bool areBothOld =
                    styleOf(scene, i).marker <= Marker::Spark && styleOf(scene, j).marker <= Marker::Spark;
                QVERIFY2(areBothOld || 6 * different > ink,
                         (scene.schemes[i].id + " and " + scene.schemes[j].id).c_str());
            }
        }
    }
};

QTEST_MAIN(MethodsTest)
#include "methods_test.moc"
