#include "core/file/ode_reader.h"
#include "core/geometry/levels.h"
#include "core/geometry/streamlines.h"
#include "core/results/fitting.h"
#include "core/results/quantities.h"
#include "core/results/verdict.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class PicturesTest : public QObject {
    Q_OBJECT

private slots:
    /// Lotka and Volterra's orbits keep x − ln x + y − ln y, also on logarithmic axes.
    void streamlinesAreTrueOrbitsAndFillThePicture()
    {
        for (const bool isLogarithmic : {false, true}) {
            Scene scene = sceneOf("x' = x - x y; y' = x y - y");
            scene.view.window = scene.home = {{0.1, 4}, {0.1, 4}};
            scene.view.isLogarithmic = {isLogarithmic, isLogarithmic};
            const Plane plane = shownPlane(scene);
            const auto kept = [](Point p) { return p.x + p.y - std::log(p.x * p.y); };
            std::set<std::pair<int, int>> cells;
            for (const Polyline& line : findStreamlines(systemOf(scene), plane)) {
                for (const Point point : line) {
                    QVERIFY(std::abs(kept(point) - kept(line.front())) < 1e-4);
                    cells.emplace(
                        std::clamp(static_cast<int>(8 * plane.scales[0].fractionOf(plane.across, point.x)), 0, 7),
                        std::clamp(static_cast<int>(8 * plane.scales[1].fractionOf(plane.up, point.y)), 0, 7));
                }
                QVERIFY((line[1].x - line[0].x) * (1 - (line[0].y + line[1].y) / 2) > -1e-5);
            }
            QCOMPARE(cells.size(), 64U);
        }
    }

    void levelCurvesPassThroughSaddlesAndStarts()
    {
        const Scene scene = loadScene("pendulum-energy");
        const std::vector<LevelCurve> levels =
            findLevelCurves(systemOf(scene), shownPlane(scene), 0, resultOf(equilibriaFor(scene)), {{0, 1.4, 0}});
        QVERIFY(levels.size() > 8 && levels[levels.size() - 2].through == LevelCurve::Through::Saddle);
        VERIFY_NEAR(State({levels[levels.size() - 2].value, levels.back().value}), State({1, -0.02}), 1e-12, 0);
        for (const LevelCurve& level : levels) {
            QVERIFY(!level.branches.empty());
            for (const Polyline& branch : level.branches) {
                for (const auto& [angle, speed] : branch)
                    QVERIFY(std::abs(speed * speed / 2 - std::cos(angle) - level.value) < 1e-5);
            }
        }
    }

    void aPolarFieldTurnsAndGrows()
    {
        Scene scene = sceneOf("theta' = 2; r' = r");
        ensureHome(scene);
        const Plane plane = shownPlane(scene);
        VERIFY_NEAR(evaluate(velocityOn(systemOf(scene), plane), State{3, 4}), State({3 - 8, 4 + 6}), 1e-14, 0);
        VERIFY_NEAR(plane.lift({0, 2}, plane.slice), State({std::acos(0.0), 2}), 1e-14, 0);
    }

    /// y′ = 2 y/x has y = 3 x², and Euler multiplies y by 1 + 2 h/x.
    void everyRunKeepsTheTimeOfItsStart()
    {
        Scene scene = sceneOf("dy/dx = 2 y/x; y(1) = 3");
        scene.typedSchemes = {{"mine", "Mine", "", "next y = y + 2 h y/x"}};
        scene.schemes = {{"reference"}, {"euler"}, {"mine"}};
        scene.dt = 0.25;
        scene.steps = 2;
        ensureHome(scene);
        const Frame frame = computeFrame(scene);
        const Orbit& truth = frame.orbits->at(0).orbit;
        VERIFY_NEAR(State({truth.origin + truth.times.front(), truth.values.front(), truth.values.back()}),
                    State({0.5, 0.75, 6.75}), 1e-7, 0);
        for (const std::size_t scheme : {1U, 2U})
            VERIFY_NEAR(frame.orbits->at(scheme).orbit.values, State({3, 4.5, 6.3}), 1e-14, 0);
    }

    void quantitiesAndAuxFollowTheRuns()
    {
        const ImportedScene imported =
            readOde("x'=v\nv'=-x\naux e=(x^2+v^2)/2\naux c=cos(t)\naux v=1\naux n=ran(1)\ninit x=1\n", {});
        QCOMPARE(imported.warnings.size(), 2U);
        VERIFY_CONTAINS(imported.warnings[0].c_str(), "line 5: The aux “v” is skipped");
        Scene scene = imported.scene;
        scene.schemes.push_back({"euler"});
        const std::vector<QuantityCurves> all = quantityCurvesOf(computeFrame(scene), 0);
        QVERIFY(all.size() == 2 && all[0].isOfTimeAlone && all[1].name == "Drift of e");
        VERIFY_NEAR(State({all[1].curves.at(0).orbit.values.back(), all[1].curves.at(1).orbit.values.back(),
                           all[0].curves.at(0).orbit.values.back()}),
                    State({0, std::pow(1.0025, 400) / 2 - 0.5, std::cos(20)}), 0, 1e-7);
    }
};

QTEST_APPLESS_MAIN(PicturesTest)
#include "pictures_test.moc"
