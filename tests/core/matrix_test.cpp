#include "core/equilibria/equilibria.h"
#include "core/numeric/bracket.h"
#include "core/numeric/newton.h"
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

    /// Second differences on n points have the eigenvalues −4 sin²(kπ/(2n + 2)).
    void aMatrixMayHaveAnySize()
    {
        constexpr std::size_t n = 30;
        Matrix matrix = Matrix(n).shifted(2);
        for (std::size_t i = 1; i < n; ++i)
            matrix(i, i - 1) = matrix(i - 1, i) = 1;
        VERIFY_NEAR(State{eigenvalues(matrix)->front().real()}, State{-4 * std::pow(std::sin(std::acos(-1.0) / 62), 2)},
                    1e-11, 0);
        // With −1 everywhere on the right, the solution is the parabola k (n + 1 − k)/2.
        VERIFY_NEAR(State{solveMinimumNorm(matrix, State(n, -1.0), State(n, 1.0))->at(9)}, State{105}, 1e-12, 0);
    }

    void newtonSaysHowItEnded()
    {
        const auto squarePlus = [](double c) {
            return [c](StateView x) { return Linearisation{{x[0] * x[0] + c}, Matrix(1, State{2 * x[0]})}; };
        };
        const NewtonResult root = newton(squarePlus(-2), {1}, State{1});
        QVERIFY(root.status == NewtonStatus::Converged);
        VERIFY_NEAR(root.point, State{std::sqrt(2.0)}, 1e-15, 0);
        QVERIFY(newton(squarePlus(1), {0.3}, State{1}).status == NewtonStatus::Stalled);
        QVERIFY(newton(squarePlus(-2), {1}, State{1}, {.longestStep = 0.4}).status == NewtonStatus::Stalled);
        QVERIFY(newton(squarePlus(notANumber), {1}, State{1}).status == NewtonStatus::Undefined);
    }

    void aBracketClosesOnAChangeOrADip()
    {
        const Range third = bisect(
            {0, 1}, [](double x) { return 3 * x > 1; }, 1e-9);
        QVERIFY(third.contains(1.0 / 3) && third.width() <= 1e-9);
        VERIFY_NEAR(State{lowestPoint(
                        {0, 6}, [](double x) { return std::cos(x); }, 1e-6)},
                    State{std::acos(-1.0)}, 0, 1e-6);
    }
};

QTEST_APPLESS_MAIN(MatrixTest)
#include "matrix_test.moc"
