// Generated systems, through every analysis and view. PHASELAB_SYSTEMS=FIRST:COUNT chooses others.

#include "core/file/orbit_csv.h"
#include "core/results/analysis.h"
#include "core/results/fitting.h"
#include "tests/support/deadline.h"
#include "tests/support/generator.h"
#include "tests/support/systems.h"
#include "ui/canvas/export.h"
#include "ui/portrait/layer.h"
#include "ui/portrait/portrait_drawing.h"
#include "ui/tabs/figure.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class GeneratedTest : public QObject {
    Q_OBJECT

private slots:
    void everySystemIsAnalysedAndDrawn()
    {
        const QStringList wanted = qEnvironmentVariable("PHASELAB_SYSTEMS", "0:200").split(':');
        for (unsigned number = wanted[0].toUInt(); number < wanted[0].toUInt() + wanted.value(1).toUInt(); ++number) {
            Scene scene = generatedScene(number);
            qDebug().noquote() << number
                               << QString::fromStdString(scene.model->text + parametersText(scene)).replace('\n', "; ");
            ensureHome(scene);
            QVERIFY(std::ranges::all_of(scene.home, &Range::isDrawable));
            for (const LayerRow& row : layerTable)
                scene.view.layers.*row.isOn = true;
            attempt("analysis", [&](const Cancellation& stop) {
                checkAnalysis(analyse(
                    scene, [](double) {}, stop));
            });
            attempt("trace", [&](const Cancellation& stop) {
                OrbitCsv(scene).write(
                    [](const std::string& line, double) {
                        QVERIFY2(line.find("nan") == line.npos && line.find("inf") == line.npos, line.c_str());
                    },
                    stop);
            });
            drawEverything(scene);
            if (QTest::currentTestFailed())
                return;
        }
        for (const auto& [part, count] : m_counts)
            qInfo("%s: %d of %d ran to the end", part.c_str(), count.first, count.second);
    }

private:
    template <class Work>
    void attempt(const std::string& part, Work work, int milliseconds = 250)
    {
        m_counts[part].first += within(std::chrono::milliseconds(milliseconds), work) ? 1 : 0;
        ++m_counts[part].second;
    }

    /// The last result that came in time, which may be rough.
    AnyResult resultInTime(const std::string& part, const AnyComputation& computation, const Frame& frame)
    {
        AnyResult latest;
        attempt(
            part,
            [&](const Cancellation& stop) {
                latest =
                    Evaluation(stop, frame.known)(computation, [&](const AnyResult& rough, double) { latest = rough; });
            },
            100);
        return latest;
    }

    static void checkAnalysis(const Analysis& analysis)
    {
        for (const Equilibrium& equilibrium : analysis.stability.equilibria.isolated) {
            QVERIFY(allFinite(equilibrium.point) && std::isfinite(spectralRadius(equilibrium.eigenvalues)));
            QCOMPARE(equilibrium.eigenvalues.size(), equilibrium.kind == Kind::Singular ? 0 : equilibrium.point.size());
        }
        for (const Cycle& cycle : analysis.cycles)
            QVERIFY(cycle.period > 0 && allFinite(cycle.orbit.values));
        const Outcome& truth = analysis.fates.front().truth;
        QVERIFY(truth.fate != Fate::Spurious && allFinite(truth.limit.value_or(State())));
    }

    void drawEverything(const Scene& scene)
    {
        constexpr QSize size(400, 300);
        std::shared_ptr<const Frame> frame;
        attempt(
            "frame",
            [&](const Cancellation& stop) {
                frame = std::make_shared<const Frame>(computeFrame(scene, quickLayersOf(scene), nullptr, stop));
            },
            500);
        if (!frame)
            return;
        Portrait portrait = Portrait::of(frame, scene);
        for (std::size_t i = 0; i < layerTable.size(); ++i) {
            if (portrait.layers[i].isOn && allLayers()[i].isSlow)
                portrait.layers[i].result = resultInTime(layerTable[i].key, allLayers()[i].computation(scene), *frame);
        }
        PortraitDrawing drawing(Drawing::Purpose::Figure, portrait);
        QCOMPARE(renderImage(drawing, size).size(), size);
        for (const TabRow& row : tabTable) {
            if (row.tab == Tab::Plane && scene.parameters.empty())
                continue;
            const TabParts parts = partsOf(row.tab);
            const AnyResult result =
                parts.subject ? resultInTime(row.key, parts.subject(scene, 0), *frame) : AnyResult();
            if (result.value || !parts.subject)
                QCOMPARE(
                    renderImage(*parts.makeDrawing({Drawing::Purpose::Figure, {scene, row.tab}, frame, result}), size)
                        .size(),
                    size);
        }
    }

    /// By part, how many ended and how many began.
    std::map<std::string, std::pair<int, int>> m_counts;
};

QTEST_MAIN(GeneratedTest)
#include "generated_test.moc"
