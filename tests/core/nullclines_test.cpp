#include "core/geometry/nullclines.h"
#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

class NullclinesTest : public QObject {
    Q_OBJECT

private slots:
    void areTraced_data()
    {
        QTest::addColumn<QString>("rate");
        QTest::addColumn<int>("branches");
        QTest::addColumn<double>("length");
        // In the square from −2 to 2. The length is measured inside it.
        QTest::newRow("parallel to an axis") << "y - 1" << 1 << 4.0;
        QTest::newRow("a circle") << "x^2 + y^2 - 1" << 1 << 2 * std::numbers::pi;
        QTest::newRow("no sign change") << "x^2" << 1 << 4.0;
        QTest::newRow("no sign change, multiplied out") << "x^2 - 2x + 1" << 1 << 4.0;
        QTest::newRow("a near miss") << "x^2 + 1e-6" << 0 << 0.0;
        QTest::newRow("closer than the lattice") << "x^2 - 1e-5" << 2 << 8.0;
        QTest::newRow("crossing lines") << "x - x y" << 2 << 8.0;
        QTest::newRow("a pole") << "1/(x - 0.5) + 0 y + 0.1" << 0 << 0.0;
        QTest::newRow("beside a pole") << "1/x - 1" << 1 << 4.0;
        QTest::newRow("tan") << "tan(x)" << 1 << 4.0;
        QTest::newRow("a jump") << "heaviside(x) - 0.5" << 0 << 0.0;
        QTest::newRow("half undefined") << "x (1 + sqrt(y))" << 1 << 2.0;
        QTest::newRow("steep") << "tanh(5000 x) - 0.5" << 1 << 4.0;
    }

    void areTraced()
    {
        QFETCH(const QString, rate);
        QFETCH(const double, length);
        const System system = systemOf("x' = " + rate.toStdString() + "; y' = 1");
        const std::vector<Nullcline> nullclines = findNullclines(system, {0, 1, {-2, 2}, {-2, 2}, {0, 0}});
        QVERIFY(nullclines.at(1).branches.empty());
        QTEST(static_cast<int>(nullclines[0].branches.size()), "branches");
        double total = 0;
        for (const Polyline& branch : nullclines[0].branches) {
            for (std::size_t i = 1; i < branch.size(); ++i)
                total += std::hypot(branch[i].x - branch[i - 1].x, branch[i].y - branch[i - 1].y);
            for (const Point point : branch)
                VERIFY_NEAR(State{evaluateAt(system.rates(), {point.x, point.y})[0]}, State{0}, 0, 1e-4);
        }
        VERIFY_NEAR(State{total}, State{length}, 0.02, 0);
    }

    void separateBranchesAreNeverJoined()
    {
        for (const char* text : {"x' = x y - 1e-4; y' = 1", "x' = y - 1/x; y' = 1"}) {
            const std::vector<Polyline> branches =
                findNullclines(systemOf(text), {0, 1, {-2, 2}, {-2, 2}, {0, 0}})[0].branches;
            QCOMPARE(branches.size(), 2U);
            for (const Polyline& branch : branches)
                QVERIFY(std::all_of(branch.begin(), branch.end(),
                                    [&](Point point) { return point.x * branch.front().x > 0; }));
        }
    }

    void lieInTheChosenSlice()
    {
        const System system = systemOf("u' = 1; v' = 1; w' = u + v - w");
        const std::vector<Nullcline> nullclines = findNullclines(system, {2, 0, {0, 4}, {0, 4}, {0, 1.5, 0}});
        QCOMPARE(nullclines[0].variable, 2U);
        for (const Point point : nullclines[0].branches.at(0))
            VERIFY_NEAR(State{point.x}, State{point.y + 1.5}, 0, 1e-9);
    }
};

QTEST_APPLESS_MAIN(NullclinesTest)
#include "nullclines_test.moc"
