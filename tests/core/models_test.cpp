#include "core/results/verdict.h"
#include "tests/support/systems.h"

#include <QRegularExpression>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class ModelsTest : public QObject {
    Q_OBJECT

private slots:
    void theGeneralFamilyHasThePapersEquations()
    {
        const auto [x, y, a, b, c, d, e, w] = std::array{0.7, 0.4, 1.1, 1.3, 1.7, 0.3, 1.9, 2.3};
        const ParameterValues values{{"a", a}, {"b", b}, {"c", c}, {"d", d}, {"e", e}, {"w", w}};
        const std::map<QString, double> responses{{"holling1", e * x},
                                                  {"holling2", e * x / (x + c)},
                                                  {"holling3", e * x * x / (x * x + c)},
                                                  {"ratio", e * x / (x + b * y)},
                                                  {"beddington", e * x / (b + w * x + y)},
                                                  {"nicholson", e * x * std::exp(-b * y)}};
        for (const auto& [growth, p] : {std::pair("linear-", x), {"logistic-", x * (1 - x)}}) {
            for (const auto& [response, f] : responses) {
                Scene scene = loadScene(growth + response);
                for (Parameter& parameter : scene.parameters)
                    parameter.value = values.at(parameter.name);
                VERIFY_NEAR(evaluateAt(systemOf(scene).rates(), {x, y}), State({p - a * f * y, f * y - d * y}), 1e-13,
                            0);
            }
        }
    }

    void eachOpensOnAPicture()
    {
        QCOMPARE(builtInModels().size(), 15U + 19U);
        for (const BuiltInModel& model : builtInModels()) {
            const Scene& scene = model.scene;
            if (model.isFromGallery) {
                QVERIFY2(contains(scene.home, scene.starts.at(0)) && !scene.note.empty(), model.id.c_str());
                continue;
            }
            QVERIFY2(contains(scene.home, scene.starts.at(0)) && scene.schemes.size() >= 3, model.id.c_str());
            QVERIFY2(!findEquilibria(systemOf(scene), scene.home).isolated.empty(), model.id.c_str());
            QVERIFY2(systemOf(scene).keepsSigns() && scene.isOfPopulations, model.id.c_str());
        }
    }

    void eachGalleryNoteIsTrue()
    {
        const auto truth = [](const char* model, const ParameterValues& values = {}, std::size_t start = 0) {
            return verdictOf(loadScene(model, values), {"reference"}, start);
        };
        VERIFY_CONTAINS(truth("linear-2x2", {{"a", 0.59}}), "E₁ stable spiral");
        VERIFY_CONTAINS(truth("linear-2x2", {{"a", 0.61}}), "E₁ unstable spiral");
        VERIFY_CONTAINS(truth("linear-2x2", {{"c", 0.1}}), "saddle");
        VERIFY_CONTAINS(truth("damped-spring", {{"c", 1.99}}), "stable spiral");
        VERIFY_CONTAINS(truth("damped-spring", {{"c", 2.01}}), "stable node");
        VERIFY_CONTAINS(verdictOf(loadScene("damped-spring", {{"c", 0.1}}), {"euler"}), "✗ grows without bound");
        VERIFY_CONTAINS(truth("pendulum"), "settles on E₃");
        VERIFY_CONTAINS(truth("pendulum", {{"b", 0}}, 1), "keeps oscillating");
        VERIFY_CONTAINS(truth("lotka-volterra"), "keeps oscillating");
        VERIFY_CONTAINS(verdictOf(loadScene("lotka-volterra"), {"kahan"}), "✓ keeps oscillating");
        VERIFY_CONTAINS(truth("competing-species", {}, 0), "settles on E₄");
        VERIFY_CONTAINS(truth("competing-species", {}, 1), "settles on E₂");
        VERIFY_CONTAINS(truth("competing-species", {{"a", 1.4}, {"b", 0.6}}), "E₃ stable node | settles on E₃");
        VERIFY_CONTAINS(truth("duffing", {}, 0), "settles on E₃");
        VERIFY_CONTAINS(truth("duffing", {}, 1), "settles on E₁");
        VERIFY_CONTAINS(truth("duffing", {{"F", 0.3}}), "no equilibria | keeps oscillating");
        VERIFY_CONTAINS(truth("sir"), QRegularExpression(R"(settles on \(0.0588, 0\))"));
        for (const char* model : {"van-der-pol", "fitzhugh-nagumo", "brusselator", "selkov", "lorenz"})
            VERIFY_CONTAINS(truth(model), "keeps oscillating");
        for (const auto& [model, values] :
             std::vector<std::pair<const char*, ParameterValues>>{{"fitzhugh-nagumo", {{"I", 0.2}}},
                                                                  {"brusselator", {{"B", 1.9}}},
                                                                  {"selkov", {{"b", 0.3}}},
                                                                  {"selkov", {{"b", 0.9}}},
                                                                  {"lorenz", {{"ρ", 15}}}})
            VERIFY_CONTAINS(truth(model, values), "settles");
        const auto equilibriumCount = [](const char* model, const ParameterValues& values) {
            return findEquilibria(systemOf(loadScene(model, values)), loadScene(model).home).isolated.size();
        };
        QCOMPARE(equilibriumCount("toggle-switch", {{"α", 2.01}}), 3U);
        QCOMPARE(equilibriumCount("toggle-switch", {{"α", 1.99}}), 1U);
        QCOMPARE(equilibriumCount("logistic-harvesting", {{"H", 0.249}}), 2U);
        QCOMPARE(equilibriumCount("logistic-harvesting", {{"H", 0.251}}), 0U);
    }

    void eachNoteIsTrue_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<SchemeChoice>("scheme");
        QTest::addColumn<QString>("claim");
        const auto row = [](const char* model, const SchemeChoice& scheme, const char* claim) {
            QTest::addRow("%s, %s, %s", model, scheme.id.c_str(), claim) << model << scheme << claim;
        };
        row("rosenzweig-macarthur", {"patankar"}, "✓ yes.*loses E₂.*✗ keeps oscillating");
        row("rosenzweig-macarthur", {"patankar", {}, 0.99}, "✓ kept");
        row("rosenzweig-macarthur", {"pesn"}, "✓ settles on E₂");
        row("beddington-deangelis", {"patankar"}, "loses E₂");
        row("beddington-deangelis", {"euler", {}, 0.79}, "✓ kept");
        row("beddington-deangelis", {"euler", {}, 0.81}, "loses E₂");
        row("food-web", {"euler"}, "✗ keeps oscillating");
        row("food-web", {"euler", {}, 0.24}, "✓ settles on E₃");
        row("linear-holling1", {"reference"}, "keeps oscillating");
        row("linear-holling1", {"euler"}, "✗ blows up");
        row("linear-holling1", {"implicit-euler"}, "✗ settles");
        row("linear-holling2", {"implicit-euler"}, "E₂ attracts.*✗ settles");
        row("linear-holling2", {"implicit-euler", {}, 0.49}, "✓ kept");
        row("linear-holling3", {"euler"}, "✓ settles");
        row("linear-holling3", {"euler", {}, 0.45}, "loses E₂");
        row("linear-ratio", {"reference"}, "singular.*settles on E₁");
        row("linear-ratio", {"euler"}, "✗ no");
        row("linear-beddington", {"euler"}, "loses E₂");
        row("linear-beddington", {"euler", {}, 0.74}, "✓ kept");
        row("linear-nicholson", {"rk4"}, "✓ kept.*✗ blows up");
        row("logistic-holling1", {"euler"}, "✗ no, step 3 .*✗ blows up");
        row("logistic-holling2", {"implicit-euler"}, "✗ settles");
        row("logistic-holling2", {"guarded-kahan"}, "✓ keeps oscillating");
        row("logistic-holling3", {"euler"}, "✗ keeps oscillating");
        row("logistic-holling3", {"euler", {}, 1.09}, "✓ settles");
        row("logistic-ratio", {"euler"}, "loses E₂.*✗ keeps oscillating");
        row("logistic-ratio", {"euler", {}, 3.6}, "✗ settles on E₁");
        row("logistic-beddington", {"euler"}, "✓ keeps oscillating");
        row("logistic-beddington", {"pesn"}, "✓ keeps oscillating");
        row("logistic-beddington", {"pesn", 1, 2}, "✗ settles");
        row("logistic-nicholson", {"euler"}, "loses E₂");
        row("logistic-nicholson", {"euler", {}, 2.16}, "✓ settles on E₂");
    }

    void eachNoteIsTrue()
    {
        QFETCH(const QString, model);
        QFETCH(const SchemeChoice, scheme);
        QFETCH(const QString, claim);
        VERIFY_CONTAINS(verdictOf(loadScene(model), scheme), QRegularExpression(claim));
    }
};

QTEST_APPLESS_MAIN(ModelsTest)
#include "models_test.moc"
