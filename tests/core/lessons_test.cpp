#include "core/results/frame.h"
#include "core/results/step_table.h"
#include "core/text/numbers.h"
#include "tests/support/diagrams.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// Of the last scheme on the list.
State limitOf(const Scene& scene)
{
    return judgeStart(prepareProblem(scene), scene.starts[0]).ofScheme.back().value().limit.value_or(State());
}

/// For each start, one pattern for each scheme's verdicts, the true solution first.
const std::map<QString, QStringList>& claimsOfLessons()
{
    const QString settles = "settles on";
    const QString cycles = "keeps oscillating";
    const QString right = "✓ yes.*✓ kept.*✓ settles";
    const QString rightCycle = "✓ yes.*✓ kept.*✓ keeps oscillating";
    const QString hides = "✓ yes.*attracts.*✗ settles";
    const auto blowsUpAfter = [](int step) { return QString("✗ no, step %1 .*✗ blows up").arg(step); };
    const QString negativeButRight = "✗ no, step 1 .*✓ kept.*✓ settles";
    const QStringList twoStarts{settles, blowsUpAfter(1), "✓ settles",     negativeButRight, right,
                                settles, blowsUpAfter(1), blowsUpAfter(2), blowsUpAfter(1),  right};
    static const std::map<QString, QStringList> claims{
        {"rm-euler-diverges", {settles, blowsUpAfter(1), negativeButRight, right}},
        {"rm-rk2-diverges", {settles, blowsUpAfter(2), right}},
        {"rm-false-equilibrium", {settles, R"(✗ false rest at \(0.6, 0\))", right}},
        {"rm-patankar-oscillates", {settles, "✓ yes.*loses.*✗ keeps oscillating", right}},
        {"rm-modified-patankar", {"settles on E₂", "✗ no, step 1 .*✗ settles on E₁", right}},
        {"rm-rk2-large-step", {settles, blowsUpAfter(57), right}},
        {"rm-shifted-positive", twoStarts},
        {"rm-shifted-large-step", {settles, blowsUpAfter(57), right}},
        {"rm-corrector-positive", twoStarts},
        {"rm-corrector-hides-cycle", {cycles, hides, rightCycle, rightCycle}},
        {"bd-small-step", {settles, right, right, right}},
        {"bd-euler-unstable", {settles, "✗ no, step 101 .*loses.*✗ grows without bound", right, right}},
        {"bd-esn-negative", {settles, "✗ no, step 1 .*✓ kept.*✗ grows without bound", right}},
        {"bd-patankar-spirals-out", {settles, "✓ yes.*loses.*✗ keeps oscillating", right}},
        {"bd-rk2-diverges", {settles, "✗ no, step 1 .*✗ grows without bound", right}},
        {"bd-rk4-diverges", {settles, "✗ no, step 5 .*✗ grows without bound", right}},
        {"bd-unbounded", {"grows without bound", "✓ yes.*✓ grows", "✓ yes.*✓ grows"}},
        {"bd-unstable", {"unstable spiral", "✓ yes.*✓ kept.*grows", "✓ yes.*✓ kept.*grows"}},
        {"bd-centre", {"centre.*keeps oscillating", "✗ spirals out.*✗ grows", "✗ spirals in.*✗ settles"}},
        {"cycle-rk4-diverges", {cycles, blowsUpAfter(1), rightCycle}},
        {"cycle-larger-q", {cycles, rightCycle, rightCycle, rightCycle}},
        {"cycle-q-too-small", {cycles, hides, rightCycle, rightCycle}},
        {"nicholson-linear", {settles, blowsUpAfter(9), "✓ yes.*✗ blows up", right}},
        {"nicholson-logistic", {settles, blowsUpAfter(1), blowsUpAfter(1), right}},
        {"stiff", {settles, "loses.*✗ grows", "kept.*✓ settles"}},
        {"trapezoid-rings", {cycles, cycles, cycles, cycles}},
        {"phi-region", {settles, "loses.*✗ grows", "kept.*✓ settles"}},
        {"leapfrog-parasite", {settles, "loses E₁, .μ. = 1.22 .*✗ grows", "kept, .μ. = 0.822 .*✓ settles"}},
        {"pendulum-drift",
         {cycles, "spirals out.*✗ keeps going round", "spirals in.*✗ settles", "= 1 at.*✓ keeps", "= 1 at.*✓ keeps"}},
        {"kepler", {cycles, "still drifting", "✓ keeps oscillating"}},
        {"adaptive-negative", {settles, "✗ no, step 5 .*✗ blows up", "✓ yes.*✓ settles"}},
        {"epidemic-total", {settles, "✓ yes.*✗ settles on .0.0098, 0, 1.42", "✓ yes"}},
        {"nutrient-total", {settles, "✓ yes.*✗ settles", "✓ yes.*✓ settles"}},
        {"robertson", {settles, "✗ no, step 2 ", "✓ yes", "✓ yes.*✓ settles on .0, 0, 1"}},
        {"web-basal-alone", {settles, right}},
        {"web-no-basal", {"settles on E₁", right}},
        {"web-no-intermediate", {settles, right}},
        {"web-top-starves", {settles, right}},
        {"web-top-dies-out", {"settles on E₂", right}},
        {"web-intermediate-dies-out", {"settles on E₂", right}},
        {"web-both-die-out", {"settles on E₂", right}},
        {"web-table-1", {settles, right, right, right}},
        {"web-table-2", {settles, right, right, right}},
        {"web-table-3", {settles, right, right, right}},
        {"web-table-4", {settles, right, right, right}},
        {"web-before-hopf", {settles, right}},
        {"web-after-hopf", {cycles, rightCycle}},
        {"web-hopf-moves", {cycles, hides, rightCycle}},
        {"slope-field", {"grows without bound", "grows|drifting"}},
        {"phase-line", {"settles on E₃", "settles on E₁", "settles on E₃"}},
        {"uniqueness", {settles, settles, settles}},
        {"damping", {"stable spiral.*settles"}},
        {"resonance", {"grows without bound|drifting"}},
        {"beats", {cycles}},
        {"linear-portraits", {"saddle"}},
        {"linearisation", {settles}},
        {"pendulum-energy", {cycles, cycles}},
        {"polar-cycle", {cycles, cycles}},
        {"fold", {"settles on E₁", "settles on E₁"}},
        {"transcritical", {"settles on E₂", "settles on E₂"}},
        {"pitchfork", {"settles on E₂", "settles on E₃"}},
        {"budworm", {"settles on E₂", "settles on E₄"}},
        {"hopf-supercritical", {cycles, cycles}},
        {"hopf-subcritical", {settles, cycles}},
        {"saddle-loop", {cycles}},
        {"enrichment", {cycles}},
        {"euler-cascade", {settles, "loses.*✗ keeps oscillating"}},
        {"rm-plane", {settles, "loses.*✗ keeps oscillating", right}}};
    return claims;
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void theMenuHoldsEveryFileOnceAmongTheTopicsAndOnceAmongThePapers()
    {
        QStringList files;
        for (const QFileInfo& file : QDir("../resources/lessons").entryInfoList({"*.toml"}))
            files << file.baseName();
        QCOMPARE(files.size(), 68);
        QStringList topics;
        for (const std::string& id : lessonIds())
            topics << id.c_str();
        topics.sort();
        files.sort();
        QCOMPARE(topics, files);
        for (const QString& id : files) {
            const auto isUnderAPaper = [&](const LessonStop& stop) {
                return stop.id == id.toStdString() && stop.isByPaper();
            };
            const bool isFromATextbook =
                QString::fromStdString(loadScene(id).source)
                    .contains(QRegularExpression(
                        "textbook|normal form|Hairer|Dahlquist|Shampine|Burchard|Robertson|system is our choice"));
            QVERIFY2(std::ranges::any_of(lessonStops(), isUnderAPaper) != isFromATextbook, qPrintable(id));
        }
    }

    void eachLessonShowsWhatItsNoteClaims_data()
    {
        QTest::addColumn<QString>("id");
        for (const std::string& id : lessonIds())
            QTest::newRow(id.c_str()) << id.c_str();
    }

    void eachLessonShowsWhatItsNoteClaims()
    {
        QFETCH(const QString, id);
        Scene scene = loadScene(id);
        std::erase_if(scene.schemes, [](const SchemeChoice& each) { return !each.shown; });
        QVERIFY(!scene.title.empty() && scene.note.size() > 100 && !scene.source.empty());
        QCOMPARE(scene.schemes.front().id, "reference");
        QCOMPARE(computeFrame(scene).orbits->size(), scene.schemes.size() * scene.starts.size());

        const QStringList& claims = claimsOfLessons().at(id);
        QCOMPARE(static_cast<std::size_t>(claims.size()), scene.schemes.size() * scene.starts.size());
        auto claim = claims.begin();
        for (std::size_t start = 0; start < scene.starts.size(); ++start) {
            for (const SchemeChoice& scheme : scene.schemes)
                VERIFY_CONTAINS(verdictOf(scene, scheme, start), QRegularExpression(*claim++));
        }
    }

    void whatANoteSaysToTryWorks_data()
    {
        QTest::addColumn<QString>("id");
        QTest::addColumn<SchemeChoice>("scheme");
        QTest::addColumn<ParameterValues>("values");
        QTest::addColumn<State>("start");
        QTest::addColumn<QString>("claim");
        int number = 0;
        const auto row = [&](const char* id, const SchemeChoice& scheme, const char* claim,
                             const ParameterValues& values = {}, const State& start = {}) {
            QTest::addRow("%d %s", ++number, id) << id << scheme << values << start << claim;
        };
        row("rm-euler-diverges", {"euler", {}, 0.05}, "✓ yes.*✓ settles");
        row("rm-rk2-diverges", {"rk2"}, "✓ settles", {}, {0.3, 3});
        row("rm-false-equilibrium", {"rk2", {}, 1.9}, "✓ settles");
        row("rm-false-equilibrium", {"rk2"}, "✗ blows up", {{"d", 6}});
        row("rm-patankar-oscillates", {"patankar", {}, 0.95}, "✓ kept.*✓ settles");
        row("rm-rk2-large-step", {"pesn", 1.2, 10}, "✓ yes.*✓ settles");
        row("rm-shifted-large-step", {"pesn-shifted", 0}, "loses E₂");
        row("rm-shifted-large-step", {"pesn-shifted", 1.4, 1000}, "✓ settles");
        row("bd-small-step", {"euler", {}, 0.81}, "loses");
        row("bd-esn-negative", {"esn-euler", 1.3}, "✓ settles", {}, {4, 4});
        row("bd-patankar-spirals-out", {"patankar", {}, 0.24}, "✓ kept");
        row("bd-patankar-spirals-out", {"patankar", {}, 0.26}, "loses E₂");
        row("bd-rk2-diverges", {"rk2", {}, 0.5}, "✓ yes.*✓ settles");
        row("bd-unbounded", {"reference"}, "E₂ unstable", {{"a", 5}});
        row("bd-unstable", {"pesn", 7.5}, "✓ settles", {{"a", 2.2}});
        row("bd-centre", {"kahan"}, "✓ keeps oscillating");
        row("nicholson-linear", {"rk2", {}, 0.1}, "✓ settles");
        row("nicholson-linear", {"rk4", {}, 0.1}, "✓ settles");
        row("nicholson-logistic", {"rk2"}, "✓ settles", {}, {1, 1});
        row("web-basal-alone", {"nsfd-sequential"}, "✓ settles on E₂", {}, {0.5, 0.01, 0});
        row("web-basal-alone", {"nsfd-sequential"}, "✓ settles on E₄", {}, {0.5, 0, 0.01});
        row("web-no-basal", {"nsfd-sequential"}, R"(✓ settles on \(0.333, 0.333, 0.333)", {}, {0.01, 2, 2});
        row("web-top-dies-out", {"euler"}, "✗ no.*✗ blows up");
        row("web-both-die-out", {"nsfd-sequential", {}, 10}, "✓ settles");
        row("web-before-hopf", {"reference"}, "keeps oscillating", {{"B", 9.5}});
        row("web-hopf-moves", {"reference"}, "spiral", {{"B", 8.99}});
        row("web-hopf-moves", {"reference"}, "saddle-focus", {{"B", 9.01}});
        row("web-hopf-moves", {"nsfd-sequential"}, "attracts", {{"B", 10.37}});
        row("web-hopf-moves", {"nsfd-sequential"}, "✓ kept", {{"B", 10.39}});
        row("rm-corrector-hides-cycle", {"pesn-corrector", {}, 0.1}, "✓ keeps oscillating");
        row("cycle-q-too-small", {"pesn", 2.2}, "✓ kept");
    }

    void whatANoteSaysToTryWorks()
    {
        QFETCH(const QString, id);
        QFETCH(const SchemeChoice, scheme);
        QFETCH(const ParameterValues, values);
        QFETCH(const State, start);
        QFETCH(const QString, claim);
        Scene scene = loadScene(id, values);
        if (!start.empty())
            scene.starts = {start};
        VERIFY_CONTAINS(verdictOf(scene, scheme), QRegularExpression(claim));
    }

    void theFoodWebEndsWhereItsNotesSay()
    {
        const std::map<QString, State> limits{
            {"web-basal-alone", {1, 0, 0}},         {"web-no-basal", {0, 0, 0}},
            {"web-no-intermediate", {0.5, 0, 0.5}}, {"web-top-starves", {1, 0, 0}},
            {"web-top-dies-out", {0.25, 0.75, 0}},  {"web-intermediate-dies-out", {0.5, 0, 0.5}},
            {"web-both-die-out", {1, 0, 0}},        {"web-table-1", {1, 0, 0}},
            {"web-table-2", {0.5, 0, 0.5}},         {"web-table-3", {0.25, 0.75, 0}},
            {"web-table-4", {0.2, 0.2, 0.6}},       {"web-before-hopf", {0.2, 0.2, 0.6}}};
        for (const auto& [id, limit] : limits)
            VERIFY_NEAR(limitOf(loadScene(id)), limit, 0, 1e-9);

        QCOMPARE(limitOf(loadScene("web-no-intermediate", {{"D", 2.5}})).at(2), 0.0);
        QVERIFY(limitOf(loadScene("web-top-starves", {{"D", 0.8}})).at(2) > 0.1);
        QCOMPARE(limitOf(loadScene("web-intermediate-dies-out", {{"B", 4.8}})).at(1), 0.0);
        QVERIFY(limitOf(loadScene("web-intermediate-dies-out", {{"B", 5.2}})).at(1) > 0.01);
    }

    void theNotesFiguresAreRight()
    {
        const auto thresholdOf = [](const char* id) {
            return prepareProblem(loadScene(id)).schemes.back().threshold.value().value;
        };
        VERIFY_NEAR(State({thresholdOf("cycle-rk4-diverges"), thresholdOf("nicholson-logistic")}),
                    State({2.168, 0.0796}), 5e-4, 0);

        const Scene spiral = loadScene("bd-patankar-spirals-out");
        double largest = 0;
        for (const State& state : statesOf(planOf(systemOf(spiral), "patankar", 0.4, 100'000), spiral.starts[0]))
            largest = std::max(largest, largestMagnitude(state));
        VERIFY_NEAR(State{largest}, State{490'000}, 0.02, 0);
    }

    void theLessonsOnMethodsHaveTheFiguresOfTheirNotes()
    {
        const auto orbitOf = [](const Scene& scene, std::size_t scheme) {
            return computeFrame(scene).orbits->at(scheme).orbit;
        };
        VERIFY_NEAR(State{computeFrame(loadScene("stiff")).stepLimits[1].value().h}, State{0.04}, 1e-9, 0);

        // From 0, the gap to cos t is −1.
        const Orbit ringing = orbitOf(loadScene("trapezoid-rings"), 1);
        for (std::size_t k = 1; k < 10; ++k)
            VERIFY_NEAR(State{ringing.state(k)[0] - std::cos(ringing.times[k])}, State{-std::pow(-19.0 / 21, k)}, 0,
                        0.003);
        VERIFY_NEAR(orbitOf(loadScene("trapezoid-rings"), 2).state(1), State{std::cos(0.1) * 40 / 41}, 1e-12, 0);

        const Frame spring = computeFrame(loadScene("phi-region"));
        VERIFY_NEAR(State({spring.stepLimits[1].value().h, spring.problem->schemes[2].q.value()}), State({0.5, 2.5}),
                    1e-9, 0);
        QVERIFY(!spring.stepLimits[2]);

        const Frame decay = computeFrame(loadScene("leapfrog-parasite"));
        QCOMPARE(spectrumText(decay.stability.ofScheme[1][0].multipliers), "−1.22, 0.82");
        QCOMPARE(spectrumText(decay.stability.ofScheme[2][0].multipliers, 2), "0.82, −0.12");

        QVERIFY(orbitOf(loadScene("pendulum-drift"), 1).extent()[0].high > std::numbers::pi);
        QVERIFY(orbitOf(loadScene("nutrient-total"), 1).extent()[2].high > 15);
        const Scene bacteria = loadScene("adaptive-negative");
        VERIFY_NEAR(orbitOf(bacteria, 1).last(), State({-574.3387576420956, 409.2127282576296}), 1e-9, 0);
        VERIFY_CONTAINS(verdictOf(bacteria, {.id = "rk45", .tolerance = 1e-4}), "✓ yes");
    }

    void theLessonsOnDriftHoldForLongerAndLargerSteps()
    {
        const auto driftOf = [](const Scene& scene, std::size_t scheme, std::size_t quantity = 0) {
            return computeFrame(scene).drifts->at(scheme).at(quantity).largest;
        };
        for (const auto& [id, scheme, isBounded] : {std::tuple("pendulum-drift", 3U, true),
                                                    {"pendulum-drift", 4U, true},
                                                    {"kepler", 2U, true},
                                                    {"kepler", 1U, false}}) {
            Scene scene = loadScene(id);
            const double early = driftOf(scene, scheme);
            scene.time *= 20;
            QCOMPARE(driftOf(scene, scheme) < 1.1 * early, isBounded);
        }
        QVERIFY(driftOf(loadScene("kepler"), 2, 1) < 1e-12);
        QVERIFY(driftOf(loadScene("robertson"), 2) > 2e6);
        for (const char* id : {"epidemic-total", "nutrient-total", "robertson"}) {
            Scene scene = loadScene(id);
            const std::size_t last = scene.schemes.size() - 1;
            QVERIFY(driftOf(scene, last - 1) > 0.4 && driftOf(scene, last) < 1e-12);
            scene.dt = 1000;
            QVERIFY(driftOf(scene, last) < 1e-12);
        }
    }

    void theFirstCourseHasItsClosedForms()
    {
        const auto endOf = [](const Scene& scene, std::size_t orbit) {
            return computeFrame(scene).orbits->at(orbit).orbit.last()[0];
        };
        // y = x − 1 + 6 exp(−2 − x), and each Euler step multiplies the last term by 1 − h.
        const Scene slopes = loadScene("slope-field");
        VERIFY_NEAR(State({endOf(slopes, 0), endOf(slopes, 1)}),
                    State({5 + 6 * std::exp(-8), 5 + 6 * std::pow(0.5, 16)}), 1e-8, 0);
        VERIFY_NEAR(State{endOf(loadScene("resonance"), 0)}, State{20 * std::sin(40)}, 1e-6, 0);
        VERIFY_NEAR(State{endOf(loadScene("beats"), 0)},
                    State{(std::cos(0.85 * 90) - std::cos(90)) / (1 - 0.85 * 0.85)}, 1e-6, 0);
        const auto kindOf = [](const char* id, const ParameterValues& values) {
            return titleOf(computeFrame(loadScene(id, values)).stability.equilibria.isolated.at(0));
        };
        QCOMPARE(kindOf("damping", {{"b", 2}}), "stable degenerate node");
        QCOMPARE(kindOf("linear-portraits", {{"c", -0.2}}), "stable node");
        QCOMPARE(kindOf("linear-portraits", {{"c", -0.3}}), "stable spiral");
        QCOMPARE(kindOf("linear-portraits", {{"a", 1}, {"c", -2}}), "centre");
    }

    void theDiagramsHaveWhatTheirNotesName()
    {
        const std::vector<std::tuple<QString, QString, State>> lessons{
            {"fold", "fold", {0}},
            {"transcritical", "branch point", {0}},
            {"pitchfork", "branch point", {0}},
            {"budworm", "fold, fold", {0.384, 0.56}},
            {"hopf-supercritical", "supercritical Hopf", {0}},
            {"hopf-subcritical", "fold of cycles, subcritical Hopf", {-0.25, 0}},
            {"saddle-loop", "supercritical Hopf, homoclinic", {-1, -0.8645}},
            {"enrichment", "branch point, supercritical Hopf", {2.0 / 3, 7.0 / 3}}};
        for (const auto& [id, kinds, values] : lessons) {
            const Diagram diagram = diagramOf(loadScene(id));
            QCOMPARE(kindsOf(diagram), kinds);
            VERIFY_NEAR(valuesOf(diagram), values, 0, 5e-4);
        }
        QCOMPARE(kindsOf(diagramOf(loadScene("pitchfork", {{"c", 0.02}}))), "fold");
        const BranchPoint richest = diagramOf(loadScene("enrichment")).branches.back().points.back();
        QVERIFY(richest.value == 5 && richest.extent.at(0).low < 0.005);
    }

    void theFourTablesAreThePapers()
    {
        // The first step size at which Euler and RK4 fail. Each fails at all larger ones, and the paper's scheme never.
        const std::map<QString, State> failures{{"web-table-1", {0.2, 1, infinity}},
                                                {"web-table-2", {0.4, 1, infinity}},
                                                {"web-table-3", {0.4, 0.5, infinity}},
                                                {"web-table-4", {0.1, 0.4, infinity}}};
        for (const auto& [id, first] : failures) {
            const Scene scene = loadScene(id);
            const StepTable table = resultOf(stepTableFor(scene, scene.starts[0]));
            QCOMPARE(table.rows.size(), 7U);
            for (const StepTable::Row& row : table.rows) {
                for (std::size_t column = 0; column < 3; ++column)
                    QVERIFY2(row.cells.at(column).agrees == (row.dt < first[column]),
                             qPrintable(QString("%1, h = %2, column %3").arg(id).arg(row.dt).arg(column)));
            }
        }
    }
};

QTEST_APPLESS_MAIN(LessonsTest)
#include "lessons_test.moc"
