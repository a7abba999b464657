#include "core/equilibria/equilibria.h"
#include "core/results/fitting.h"
#include "core/results/verdict.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class MatrixTest : public QObject {
    Q_OBJECT

private slots:
    void whatIsNotFiniteHasNoDecomposition()
    {
        const State ones{1, 1};
        for (const double bad : {infinity, -infinity, notANumber}) {
            const Matrix matrix(2, State{1, bad, 2, 3});
            QVERIFY(!eigenvalues(matrix) && !inverse(matrix));
            QVERIFY(!solveMinimumNorm(matrix, ones, ones) && !nullSpace(matrix, ones));
            QVERIFY(!solveMinimumNorm(Matrix(2, State{1, 1, 1, 1}), State{bad, 1}, ones));
            QVERIFY(!nullSpace(Matrix(2, State{1, 1, 1, 1}), State{bad, 1}));
        }
    }

    void finiteInputGivesAFiniteResultOrNone()
    {
        Random random(3);
        const auto wild = [&] {
            return random.below(4) == 0 ? 0 : random.uniform(-1, 1) * random.logUniform(1e-320, 1e308);
        };
        int solved = 0;
        for (int trial = 0; trial < 5000; ++trial) {
            const std::size_t size = 1 + random.below(4);
            State entries(size * size);
            State target(size);
            State scale(size);
            std::generate(entries.begin(), entries.end(), wild);
            std::generate(target.begin(), target.end(), wild);
            std::generate(scale.begin(), scale.end(), [&] { return random.logUniform(1e-100, 1e100); });
            const Matrix matrix(size, entries);
            const std::optional<State> solution = solveMinimumNorm(matrix, target, scale);
            solved += solution ? 1 : 0;
            QVERIFY(allFinite(solution.value_or(State())));
            QVERIFY(inverse(matrix).value_or(Matrix()).isFinite());
            for (const Complex value : eigenvalues(matrix).value_or(Spectrum()))
                QVERIFY(allFinite(State{value.real(), value.imag()}));
            for (const State& direction : nullSpace(matrix, scale).value_or(std::vector<State>()))
                QVERIFY(allFinite(direction));
        }
        QVERIFY(solved > 1000);
    }

    /// Newton's method passes through y far below 0, where exp(−1.3 y) is finite but its product with the scale is not.
    void aSearchSurvivesAnOverflowingJacobian()
    {
        Scene scene = sceneOf("x' = 1.4 - 1.01 x - 3.72 x y exp(-1.3 y); y' = 3 x y exp(-1.3 y) - 1.85 y");
        scene.starts = {{0.19, 0.29}};
        const Equilibria found = findEquilibria(systemOf(scene), fittedHome(scene));
        QCOMPARE(found.isolated.size(), 2U);
        VERIFY_NEAR(found.isolated[1].point, State({1.4 / 1.01, 0}), 1e-12, 0);
    }
};

QTEST_APPLESS_MAIN(MatrixTest)
#include "matrix_test.moc"
