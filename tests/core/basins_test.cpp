#include "core/fate/basin_grid.h"
#include "core/results/basins.h"
#include "core/results/frame.h"
#include "core/results/verdict.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// The second map, which is the first to give every run its full look-ahead.
Basins basinsOf(const Frame& frame, ExecutionOptions execution = {})
{
    std::vector<Basins> maps;
    const Cancellation cancellation;
    const auto keep = [&](const AnyResult& basins, double) {
        maps.push_back(*basins.as<Basins>());
        if (maps.size() == 2)
            cancellation.request();
    };
    try {
        keep(Evaluation(cancellation)(basinsFor(frame.scene, execution), keep), 1);
    } catch (const Cancelled&) {
    }
    return maps.back();
}

Frame frameOf(const QString& source, const QString& scheme, double h)
{
    Scene scene = loadScene(source);
    scene.schemes = {{scheme.toStdString()}};
    setStepSize(scene, h);
    return computeFrame(scene);
}

/// Adds the columns, and returns what adds a row.
auto beginSceneRows()
{
    QTest::addColumn<QString>("source");
    QTest::addColumn<QString>("scheme");
    QTest::addColumn<double>("h");
    return [](const char* source, const char* scheme, double h) {
        QTest::addRow("%s, %s, %g", source, scheme, h) << source << scheme << h;
    };
}

/// Some cells of each kind that the map has, however rare.
std::vector<std::size_t> sampleOf(const BasinMap& map, std::size_t mostOfAKind)
{
    std::map<std::tuple<Fate, bool, int>, std::vector<std::size_t>> kinds;
    for (std::size_t i = 0; i < map.cells.size(); ++i) {
        if (const std::optional<BasinLabel>& outcome = map.cells[i].outcome)
            kinds[{outcome->fate, outcome->goesNegative, outcome->attractor}].push_back(i);
    }
    Random random(1);
    std::vector<std::size_t> sample;
    for (const auto& [kind, cells] : kinds) {
        for (std::size_t i = 0; i < std::min(mostOfAKind, cells.size()); ++i)
            sample.push_back(cells[cells.size() <= mostOfAKind ? i : random.below(cells.size())]);
    }
    return sample;
}

/// The height at `x` of orbits that together are the graph of a function.
std::optional<double> heightAt(const std::vector<Separatrix>& separatrices, double x)
{
    for (const auto& [arrives, orbit] : separatrices) {
        for (std::size_t i = 0; arrives && i + 1 < orbit.size(); ++i) {
            if ((orbit.state(i)[0] < x) == (orbit.state(i + 1)[0] < x))
                continue;
            Range fraction{0, 1};
            for (int halving = 0; halving < 30; ++halving) {
                const bool isBefore = (orbit.between(i, fraction.centre(), 0) < x) == (orbit.state(i)[0] < x);
                (isBefore ? fraction.low : fraction.high) = fraction.centre();
            }
            return orbit.between(i, fraction.centre(), 1);
        }
    }
    return std::nullopt;
}

} // namespace

class BasinsTest : public QObject {
    Q_OBJECT

private slots:
    void aCellHasTheFateOfASingleRun_data()
    {
        const auto row = beginSceneRows();
        row("competing-species", "reference", 0.3);
        row("competing-species", "euler", 0.6);
        row("competing-species", "rk4", 0.9);
        row("competing-species", "implicit-euler", 0.2);
        row("competing-species", "pesn", 2);
        row("toggle-switch", "euler", 0.3);
        row("pendulum", "reference", 0.2);
        row("van-der-pol", "reference", 0.1);
        row("van-der-pol", "euler", 0.3);
        row("logistic-harvesting", "reference", 0.5);
        row("rm-false-equilibrium", "rk2", 2.5);
        row("rosenzweig-macarthur", "patankar", 1.3);
        row("rosenzweig-macarthur", "modified-patankar", 1.3);
        row("rosenzweig-macarthur", "guarded-kahan", 4);
        row("food-web", "nsfd-sequential", 0.3);
    }

    void aCellHasTheFateOfASingleRun()
    {
        QFETCH(QString, source);
        QFETCH(QString, scheme);
        QFETCH(double, h);
        const Frame frame = frameOf(source, scheme, h);
        const Basins basins = basinsOf(frame);
        const BasinMap& map = basins.mapFor(0);
        const RunPlan plan = frame.problem->schemes[0].plan;
        const std::vector<std::size_t> sample = sampleOf(map, 12);
        QVERIFY(sample.size() >= 12);
        for (const std::size_t index : sample) {
            const BasinMap::Cell& cell = map.cells[index];
            const State centre = basins.centreOf(index);
            const Outcome alone = judgeRun(plan, centre, widthsOf(frame.scene.home));
            QVERIFY2(cell.outcome->fate == alone.fate,
                     qPrintable(textOf(centre) + ": " + nameOf(cell.outcome->fate) + ", alone " + nameOf(alone.fate)));
            if (plan.dynamics->isDiscrete())
                QCOMPARE(cell.outcome->goesNegative, alone.firstNegativeStep > 0);
            if (cell.equilibrium >= 0) {
                const auto equilibrium = static_cast<std::size_t>(cell.equilibrium);
                VERIFY_NEAR(frame.stability.equilibria.isolated[equilibrium].point, *alone.limit, 0, 1e-6);
            }
        }
    }

    void theFinalMapMatchesOneOfEveryCell_data()
    {
        const auto row = beginSceneRows();
        row("duffing", "reference", 0.1);
        row("van-der-pol", "euler", 0.3);
        // These are ragged.
        row("duffing", "rk4", 1.2);
        row("competing-species", "euler", 0.9);
        row("competing-species", "rk4", 1.1);
        row("pendulum", "rk4", 2.5);
        row("rm-false-equilibrium", "rk2", 2.5);
    }

    void theFinalMapMatchesOneOfEveryCell()
    {
        QFETCH(QString, source);
        QFETCH(QString, scheme);
        QFETCH(double, h);
        const Frame frame = frameOf(source, scheme, h);
        const Basins basins = resultOf(basinsFor(frame.scene));
        QCOMPARE(basins.columns, 360U);
        const std::vector<BasinMap::Cell>& cells = basins.mapFor(0).cells;
        std::vector<std::size_t> tried;
        for (std::size_t i = 0; i < cells.size(); i += qEnvironmentVariableIsSet("PHASELAB_EVERY_CELL") ? 1 : 11) {
            if (cells[i].outcome)
                tried.push_back(i);
        }
        const auto startOf = [&](std::size_t i, State& start) { start = basins.centreOf(tried[i]); };
        AttractorMapper plain(frame.problem->schemes[0].plan, frame.scene.home);
        std::vector<BasinLabel> alone = plain.run(tried.size(), startOf, lookAheadSteps).outcomes;
        std::vector<State> swings;
        for (std::size_t i = 0; i < tried.size(); ++i) {
            if (alone[i].fate == Fate::Oscillating)
                swings.push_back(basins.centreOf(tried[i]));
        }
        plain.verifySwings(swings);
        if (!plain.trustsSwings())
            alone = plain.run(tried.size(), startOf, lookAheadSteps).outcomes;
        double matches = 0;
        for (std::size_t i = 0; i < tried.size(); ++i) {
            const BasinLabel label = cells[tried[i]].outcome.value_or(BasinLabel());
            const bool goesNegative = alone[i].goesNegative && !anyNegative(basins.centreOf(tried[i]));
            matches += label.fate == alone[i].fate && outcomesAgree(label, alone[i]) != false &&
                               label.goesNegative == goesNegative
                           ? 1
                           : 0;
        }
        const double share = matches / static_cast<double>(tried.size());
        qInfo("%.3f%% of %zu cells match", 100 * share, tried.size());
        QVERIFY(tried.size() > 8000 && share >= 0.995);
    }

    void aGridRunsFewCellsUnlessItMust_data()
    {
        QTest::addColumn<int>("specksInAThousand");
        QTest::addColumn<double>("mostShareRun");
        QTest::newRow("a ring, one cell wide") << 0 << 0.1;
        QTest::newRow("with specks that no border leads to") << 20 << 1.0;
    }

    void aGridRunsFewCellsUnlessItMust()
    {
        QFETCH(int, specksInAThousand);
        QFETCH(double, mostShareRun);
        constexpr std::size_t side = 360;
        Random random(3);
        std::vector<BasinGrid::Label> truth;
        for (std::size_t cell = 0; cell < side * side; ++cell) {
            const std::size_t row = cell / side;
            const double radius = std::hypot(static_cast<double>(cell % side) - 170, static_cast<double>(row) - 190);
            const bool isOdd = std::abs(radius - 100) < 0.5 || std::cmp_less(random.below(1000), specksInAThousand);
            truth.emplace_back(BasinLabel{isOdd ? Fate::Diverged : Fate::Oscillating});
        }
        double runs = 0;
        const auto runnerFor = [&](std::size_t stride) {
            return [&, stride](const BasinGrid::Cells& cells, BasinGrid::Purpose) {
                std::vector<BasinGrid::Label> labels;
                for (const std::size_t cell : cells)
                    labels.push_back(truth[(cell / (side / stride) * stride + stride / 2) * side +
                                           cell % (side / stride) * stride + stride / 2]);
                runs += static_cast<double>(cells.size());
                return std::optional(labels);
            };
        };
        BasinGrid coarse(side / 5, side / 5);
        QVERIFY(coarse.run(coarse.guessedCells(), runnerFor(5)));
        BasinGrid fine = coarse.refined(side, side);
        QVERIFY(!BasinGrid(fine).complete([](const auto&...) { return std::nullopt; }));
        QVERIFY(fine.complete(runnerFor(1)));
        QVERIFY(fine.labels() == truth);
        QVERIFY(runs <= mostShareRun * side * side + 1000);
    }

    void aSlowDriftIsNoOscillation_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::addColumn<QString>("scheme");
        QTest::addColumn<bool>("someKeepSwinging");
        // RK4 takes h⁶/144 off a circle's radius in a step, and more where it turns faster.
        QTest::newRow("by the scheme") << "x' = y (x^2 + y^2); y' = -x (x^2 + y^2)"
                                       << "rk4" << true;
        QTest::newRow("by the system") << "x' = y; y' = -x - 0.000002 y"
                                       << "reference" << false;
    }

    void aSlowDriftIsNoOscillation()
    {
        QFETCH(QString, equations);
        QFETCH(QString, scheme);
        QFETCH(bool, someKeepSwinging);
        const System system = systemOf(equations.toStdString());
        const RunPlan plan = planOf(system, scheme.toStdString(), 0.3, lookAheadSteps);
        const Box region{{-1, 1}, {-1, 1}};
        const std::vector<State> starts{{0.3, 0}, {0.45, 0}, {0.7, 0}, {0.8, 0}};
        AttractorMapper mapper(plan, region, {availableInstructionSets().back(), 1});
        const auto outcomes = [&] {
            return mapper
                .run(
                    starts.size(), [&](std::size_t i, State& start) { start = starts[i]; }, lookAheadSteps)
                .outcomes;
        };
        // A short look is fooled.
        QCOMPARE(outcomes().back().fate, Fate::Oscillating);

        mapper.verifySwings(starts);
        const std::vector<BasinLabel> verified = outcomes();
        for (std::size_t i = 0; i < starts.size(); ++i)
            QCOMPARE(verified[i].fate, judgeRun(plan, starts[i], widthsOf(region)).fate);
        QCOMPARE(verified.front().fate, someKeepSwinging ? Fate::Oscillating : Fate::Equilibrium);
        QCOMPARE(verified.back().fate, someKeepSwinging ? Fate::Undecided : Fate::Equilibrium);
    }

    void aClosedOrbitIsKnownInOneTurn_data()
    {
        QTest::addColumn<State>("start");
        QTest::addColumn<double>("period");
        // A pendulum's period is 4 K(k) with k = sin(θ/2) as it swings, and 2 K(1/k)/k with k = ω/2 as it goes round.
        QTest::newRow("x' = y; y' = -sin(x)") << State{2, 0} << 4 * std::comp_ellint_1(std::sin(1.0));
        QTest::newRow("x' = v; v' = -sin(x)") << State{0, -2.5} << 2 * std::comp_ellint_1(0.8) * 0.8;
        QTest::newRow("x' = y/1000; y' = -4000 x; z' = 0") << State{0.001, 1, 1} << std::acos(-1.0);
        QTest::newRow("x' = y; y' = -x - 0.00001 y") << State{1, 1} << 0.0;
        QTest::newRow("x' = y; y' = -x; z' = z (1 - z)/100") << State{1, 1, 1e-12} << 0.0;
        QTest::newRow("x' = y; y' = -x + (t > 9)") << State{1, 1} << 0.0;
    }

    void aClosedOrbitIsKnownInOneTurn()
    {
        QFETCH(State, start);
        QFETCH(double, period);
        const System system = systemOf(QTest::currentDataTag());
        Box region;
        for (const double value : start)
            region.push_back({0, value == 0 ? 1 : 2 * std::abs(value)});
        const RunPlan plan = planOf(system, "reference", 1, 1);
        const auto ensemble = plan.dynamics->ensemble({}, region, InstructionSet::Baseline);
        ensemble->launch(0, start);
        while (ensemble->time(0) < (period > 0 ? period : 100)) {
            QVERIFY(!ensemble->hasClosed(0));
            ensemble->advance();
        }
        QCOMPARE(ensemble->hasClosed(0), period > 0);
    }

    /// Euler on the logistic equation is the logistic map, which takes x above 1 + 1/h below 0 and so to −∞.
    void theShareIsThatOfTheClosedForm()
    {
        Scene scene = sceneOf("x' = x (1 - x)");
        scene.home = {{0, 4}};
        scene.view.window = scene.home;
        scene.schemes = {{"euler"}, {"patankar"}};
        setStepSize(scene, 1);
        const Basins basins = basinsOf(computeFrame(scene));
        QCOMPARE(basins.ofScheme[0].share, 0.5);
        QCOMPARE(basins.ofScheme[1].share, 1.0);
        for (std::size_t i = 0; i < basins.truth.cells.size(); ++i)
            QCOMPARE(basins.ofScheme[0].cells[i].outcome->goesNegative, basins.centreOf(i)[0] > 2);
    }

    /// Symmetry holds these runs on the diagonal, where u = 3/(1 + u²). Rounding may tip a single run either way.
    void cellsOnASeparatrixEndAtItsSaddle()
    {
        const Frame frame = frameOf("toggle-switch", "reference", 0.3);
        const Basins basins = basinsOf(frame);
        for (std::size_t i = basins.rows / 10; i < basins.rows; ++i) {
            const BasinMap::Cell& cell = basins.truth.cells[i * basins.columns + i];
            QVERIFY(cell.equilibrium >= 0);
            const State& end = frame.stability.equilibria.isolated[static_cast<std::size_t>(cell.equilibrium)].point;
            VERIFY_NEAR(end, State(2, 3 / (1 + end[0] * end[0])), 1e-9, 0);
        }
    }

    void theMachineryChangesNoMap()
    {
        Scene scene = loadScene("competing-species");
        scene.schemes = {{"euler"}, {"implicit-euler"}, {"pesn"}};
        setStepSize(scene, 0.7);
        const Frame frame = computeFrame(scene);
        const Basins plain = basinsOf(frame, {InstructionSet::Baseline, 1});
        std::size_t threads = 2;
        for (const InstructionSet set : availableInstructionSets()) {
            const Basins other = basinsOf(frame, {set, threads++});
            QVERIFY2(other.truth.cells == plain.truth.cells, nameOf(set));
            for (std::size_t i = 0; i < scene.schemes.size(); ++i)
                QVERIFY2(other.ofScheme[i].cells == plain.ofScheme[i].cells, nameOf(set));
        }
    }

    void aSeparatrixDividesCompetingSpecies()
    {
        const Frame frame = frameOf("competing-species", "reference", 0.3);
        const Basins basins = basinsOf(frame);
        std::array<int, 2> wins{};
        for (std::size_t i = 0; i < basins.truth.cells.size(); ++i) {
            const BasinMap::Cell& cell = basins.truth.cells[i];
            const State centre = basins.centreOf(i);
            QCOMPARE(cell.outcome.has_value(), !anyNegative(centre));
            if (anyNegative(centre))
                continue;
            const std::optional<double> border = heightAt(resultOf(separatricesFor(frame.scene)), centre[0]);
            QVERIFY2(border, qPrintable(textOf(centre)));
            const bool sheepWin = centre[1] > *border;
            const State winner = sheepWin ? State{0, 2} : State{3, 0};
            QVERIFY(cell.equilibrium >= 0);
            const auto equilibrium = static_cast<std::size_t>(cell.equilibrium);
            VERIFY_NEAR(frame.stability.equilibria.isolated[equilibrium].point, winner, 0, 1e-9);
            ++wins.at(sheepWin ? 1 : 0);
        }
        QVERIFY(wins[0] > 1000 && wins[1] > 1000);
    }

    /// Without friction the pendulum keeps ω²/2 − cos θ, which is 1 at the saddle.
    void aSeparatrixKeepsTheEnergyOfItsSaddle()
    {
        const Frame frame = computeFrame(loadScene("pendulum", {{"b", 0}}));
        QCOMPARE(resultOf(separatricesFor(frame.scene)).size(), 8U);
        for (const auto& [arrives, orbit] : resultOf(separatricesFor(frame.scene))) {
            QVERIFY(orbit.extent()[1].width() > 1.9);
            for (std::size_t i = 0; i < orbit.size(); ++i)
                QVERIFY(std::abs(std::pow(orbit.state(i)[1], 2) / 2 - std::cos(orbit.state(i)[0]) - 1) < 1e-5);
        }
    }
};

QTEST_APPLESS_MAIN(BasinsTest)
#include "basins_test.moc"
