#include "core/results/parameter_plane.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// Calls `check` with the values and the region of every seventh cell of one panel.
void forCells(const ParameterPlane& plane, std::size_t panel,
              const std::function<void(double, double, const Region&)>& check)
{
    const RegionMaps& maps = plane.regions;
    const auto valueAt = [&](std::size_t axis, std::size_t index) {
        return plane.swept.family.axes[axis].valueAt((static_cast<double>(index) + 0.5) /
                                                     static_cast<double>(maps.side));
    };
    QVERIFY(maps.side > 200);
    for (std::size_t cell = 0; cell < maps.side * maps.side; cell += 7)
        check(valueAt(0, cell % maps.side), valueAt(1, cell / maps.side), maps.regions[maps.cells.at(panel)[cell]]);
}

} // namespace

class ParameterPlaneTest : public QObject {
    Q_OBJECT

private slots:
    /// a + b x − x³ has three roots where 4 b³ > 27 a².
    void theCuspHoldsTwoStableEquilibria()
    {
        Scene scene = sceneOf("x' = a + b x - x^3", {{"a", 0}, {"b", 1}});
        scene.home = {{-0.5, 0.5}};
        scene.view.plane = {SweptValue{"a", Range{-1, 1}}, SweptValue{"b", Range{-1, 1.5}}};
        const ParameterPlane plane = resultOf(parameterPlaneFor(scene));
        QCOMPARE(plane.diagrams[0].curves.size(), 1U);
        for (const auto& [a, b] : plane.diagrams[0].curves[0].points)
            QVERIFY(std::abs(4 * b * b * b - 27 * a * a) < 1e-8);
        forCells(plane, 0, [](double a, double b, const Region& region) {
            const double margin = b - std::cbrt(27 * a * a / 4);
            QVERIFY(std::abs(margin) < 0.02 || region.absent.size() == (margin > 0 ? 2U : 1U));
        });
    }

    /// With λ² + b λ + 1 = 0, Euler's pair leaves the circle at h = b, and a real multiplier passes −1 at h = −2/λ.
    void eulerAgreesBelowItsTwoCurves()
    {
        Scene scene = sceneOf("x' = y; y' = -x - b y", {{"b", 1}});
        scene.home = {{-1, 1}, {-1, 1}};
        scene.schemes = {{"euler"}, {"esn-euler"}, {"pesn"}};
        scene.view.plane = {SweptValue{"b", Range{0.1, 3}}, SweptValue{"", Range{0.1, 3}}};
        const ParameterPlane plane = resultOf(parameterPlaneFor(scene));
        QCOMPARE(plane.diagrams.at(1).curves.size(), 2U);
        for (const BifurcationCurve& curve : plane.diagrams[1].curves) {
            for (const auto& [b, h] : curve.points)
                QVERIFY(std::abs(curve.kind == Bifurcation::Kind::Flip ? 4 - 2 * b * h + h * h : h - b) < 1e-7);
        }
        forCells(plane, 1, [](double b, double h, const Region& region) {
            const double limit = b < 2 ? b : b - std::sqrt(b * b - 4);
            QVERIFY(std::abs(h - limit) < 0.03 ||
                    region.finding == (h < limit ? Region::Finding::Agrees : Region::Finding::Disagrees));
        });
        forCells(plane, 2,
                 [](double, double, const Region& region) { QCOMPARE(region.finding, Region::Finding::Agrees); });
        forCells(plane, 3,
                 [](double, double, const Region& region) { QCOMPARE(region.finding, Region::Finding::DoesNotApply); });
    }

    void theLessonShowsThePapersTheorem()
    {
        const ParameterPlane plane = resultOf(parameterPlaneFor(loadScene("rm-plane")));
        forCells(plane, 0, [](double d, double, const Region& region) {
            const char* expected = d < 1.0 / 3   ? "no stable equilibrium"
                                   : d < 2.0 / 3 ? "1 stable equilibrium"
                                                 : "stable with y = 0";
            QVERIFY(std::abs(std::remainder(d, 1.0 / 3)) < 0.005 || titleOf(region, {"x", "y"}) == expected);
        });
        // At (1, 0) one eigenvalue is −b = −1.
        forCells(plane, 1, [](double, double h, const Region& region) {
            QVERIFY(h < 2.05 || region.finding == Region::Finding::Disagrees);
        });
        forCells(plane, 2,
                 [](double, double, const Region& region) { QCOMPARE(region.finding, Region::Finding::Agrees); });
    }

    void aSystemWithoutParametersHasNoPlane()
    {
        VERIFY_CONTAINS(refusalOf([] { resultOf(parameterPlaneFor(loadScene("euler-cascade"))); }),
                        "needs a system with a parameter");
    }
};

QTEST_APPLESS_MAIN(ParameterPlaneTest)
#include "parameter_plane_test.moc"
