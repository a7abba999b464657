#include "core/file/catalogue.h"
#include "core/file/scene_reader.h"
#include "core/file/scene_writer.h"
#include "core/results/fitting.h"
#include "core/scene/retyping.h"
#include "tests/support/systems.h"
#include "ui/document/scene_source.h"
#include "ui/document/scene_storage.h"

#include <QImage>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTemporaryFile>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

std::string awkwardText(Random& random)
{
    const std::array<std::string, 12> pieces{"\"",
                                             "\"\"\"",
                                             "\\",
                                             "\n",
                                             "\r",
                                             "\t",
                                             std::string(1, '\0'),
                                             "'''",
                                             "é–𝑥",
                                             " # ",
                                             "<b>",
                                             std::string(300, '.') + "a. b"};
    std::string text = "<";
    for (std::size_t count = random.below(8); count > 0; --count)
        text += pieces.at(random.below(pieces.size()));
    return text + "\"";
}

/// With every part of it changed to something hard to write.
Scene scrambled(Scene scene, Random& random)
{
    const auto number = [&] { return random.logUniform(1e-20, 1e11) * (random.below(2) == 0 ? 1 : -1); };
    const auto coin = [&] { return random.below(2) == 0; };
    scene.lessonStop.reset();
    for (std::string* text : {&scene.title, &scene.note, &scene.source, &scene.modelName, &scene.labels.front()})
        *text = awkwardText(random);
    for (const Parameter& parameter : std::vector(scene.parameters))
        setParameter(scene, parameter.name,
                     coin() ? random.logUniform(1e-320, 1e300) : std::round(random.logUniform(1e15, 1e22)));
    setStepSize(scene, random.logUniform(1e-5, 1e3));
    setDuration(scene, random.logUniform(1e-3, 1e6));
    scene.starts.resize(random.below(30));
    for (State& start : scene.starts) {
        start.resize(scene.size());
        std::generate(start.begin(), start.end(), number);
    }
    scene.schemes.resize(std::min(scene.schemes.size(), random.below(4)));
    if (coin())
        scene.schemes.push_back({"pesn", std::abs(number()), std::abs(number()), coin()});
    if (coin())
        scene.view.window = enlarged(scene.home, random.logUniform(0.01, 100));
    if (coin())
        scene.draft = awkwardText(random);
    scene.view.slice = coin() ? State(scene.size(), number()) : State();
    scene.view.turn = {random.uniform(-180, 180), random.uniform(-90, 90)};
    scene.view.tab = static_cast<Tab>(random.below(tabTable.size()));
    scene.view.isSideBySide = coin();
    scene.view.showsRegions = coin();
    scene.view.showsWork = coin();
    if (coin())
        scene.schemes.push_back({.id = "rk45", .tolerance = random.logUniform(1e-12, 0.1)});
    scene.view.hasEqualScales = coin();
    scene.view.isLogarithmic.at(random.below(scene.size())) = coin();
    scene.timeLabel = coin() ? awkwardText(random) : "";
    if (coin())
        scene.homeTimes = {-1, random.uniform(1, 9)};
    if (coin() && !scene.starts.empty())
        setStart(scene, 0, State(scene.starts[0]), random.uniform(-5, 5));
    if (coin() && !scene.model->quantityNames.empty()) {
        scene.view.quantity = scene.model->quantityNames.front();
        scene.view.plottedQuantities = scene.model->quantityNames;
    }
    for (const LayerRow& row : layerTable)
        scene.view.layers.*row.isOn = coin();
    scene.view.basinScheme = random.below(scene.schemes.size() + 1);
    if (coin() && !scene.parameters.empty())
        scene.view.sweep = {scene.parameters.back().name, Range{-random.uniform(0, 1), random.uniform(1, 9)},
                            random.below(scene.size()), coin()};
    if (coin() && !scene.parameters.empty())
        scene.view.plane = {SweptValue{"", coin() ? std::nullopt : std::optional(Range{0.1, 2})},
                            scene.view.sweep.parameter.empty() ? SweptValue{scene.parameters[0].name}
                                                               : SweptValue(scene.view.sweep)};
    if (scene.size() > 1)
        putOnAxis(scene.view, &View::horizontal, random.below(scene.size()));
    return scene;
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void readsAFileHoweverItWasSaved()
    {
        const QString text = QString::fromStdString(contentsOf("data/format-1.toml"));
        const auto encoded = [&](QStringConverter::Encoding encoding, QStringConverter::Flag flag) -> QByteArray {
            return QStringEncoder(encoding, flag)(text);
        };
        const QTemporaryDir folder;
        for (const QByteArray& bytes : {encoded(QStringConverter::Utf8, QStringConverter::Flag::WriteBom),
                                        encoded(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom),
                                        encoded(QStringConverter::Utf16LE, QStringConverter::Flag::Default),
                                        QString(text).replace("–", QChar(0x96)).replace("\n", "\r\n").toLatin1(),
                                        text.toUtf8().replace('\n', '\r')}) {
            QFile file(folder.filePath("Szene é.TOML"));
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) > 0 && file.flush());
            const Scene scene = loadFile(file.fileName()).scene;
            QCOMPARE(scene.title, "Räuber – Beute");
            QCOMPARE(scene.model->equations.size(), 3U);
        }
    }

    void saveThenOpenGivesTheSameScene()
    {
        Random random(11);
        QStringList sources;
        for (const std::string& id : lessonIds())
            sources << id.c_str();
        for (const BuiltInModel& model : builtInModels())
            sources << model.id.c_str();
        for (int trial = 0; trial < 400; ++trial) {
            const Scene scene = scrambled(loadScene(sources[trial % sources.size()]), random);
            const std::string text = writeScene(scene);
            Scene opened = readScene(text);
            QCOMPARE(opened.model->text, scene.model->text);
            opened.model = scene.model;
            QVERIFY2(opened == scene, text.c_str());
        }
    }

    void aConstantIsSavedOnceWithItsSlidersValue()
    {
        Scene scene = sceneOf("x' = K - β x + e; K = 8/3 # capacity; β = 1", {{"e", 2}});
        setParameter(scene, "K", 0.1 + 0.2);
        const QString text = QString::fromStdString(writeScene(scene));
        VERIFY_CONTAINS(text, " K = 0.30000000000000004 # capacity\n");
        QCOMPARE(text.count("0.30000000000000004"), 1);
        QCOMPARE(readScene(text.toStdString()).parameters, scene.parameters);
    }

    void unfinishedWorkIsSavedToo()
    {
        Scene scene = openingScene();
        scene.schemes = {{"pesn-corrector"}};
        scene = withEquations(scene, "x′ = b x (1 − x) − a x y/(c + x)\ny′ = x y/(c + x) − m y");
        scene.draft = "x' = (";
        const Scene opened = readScene(writeScene(scene));
        QCOMPARE(opened.draft, scene.draft);
        QCOMPARE(opened.typedSchemes, scene.typedSchemes);
        VERIFY_CONTAINS(QString::fromStdString(prepareProblem(opened).schemes.at(0).obstacle), "“d” is not known");
    }

    void aPngCarriesItsSceneAndAFailedSaveLeavesTheOlderFile()
    {
        const QTemporaryDir folder;
        Random random(3);
        Scene scene = scrambled(openingScene(), random);
        QImage image(4, 4, QImage::Format_RGB32);
        image.fill(Qt::white);
        writePng(image, scene, folder.filePath("é.PNG"));
        QCOMPARE(writeScene(loadFile(folder.filePath("é.PNG")).scene), writeScene(scene));
        image.save(folder.filePath("plain.png"));
        VERIFY_CONTAINS(refusalOf([&] { loadFile(folder.filePath("plain.png")); }), "holds no scene");

        saveScene(scene, folder.filePath("a.toml"));
        const std::string note = std::exchange(scene.note, std::string(2'000'000, 'a'));
        VERIFY_CONTAINS(refusalOf([&] { saveScene(scene, folder.filePath("a.toml")); }), "1 MiB");
        QCOMPARE(loadScene(folder.filePath("a.toml")).note, note);
    }

    void anEditKeepsTheSceneAndAnotherSystemDoesNot()
    {
        const Scene before = loadScene("beddington-deangelis", {{"e", 5}});
        const Scene edited = withEquations(before, "x′ = x − a x y/(1 + x + y) − H\ny′ = e x y/(1 + x + y) − d y");
        QCOMPARE(parametersText(edited), "H = 1, a = 3, d = 2.25, e = 5");
        QCOMPARE(edited.modelName, "Beddington–DeAngelis (edited)");
        QVERIFY(edited.starts == before.starts && edited.home == before.home && edited.schemes == before.schemes);

        const Scene grown = withEquations(before, equationsText(before) + "z' = y - z");
        QCOMPARE(grown.starts.at(0), State({7.5, 5, 0}));
        QVERIFY(grown.home.empty());

        const Scene other = withEquations(before, "x' = y\ny' = -e x");
        QVERIFY(other.note.empty() && other.starts.empty() && other.home.empty() && other.parameters.empty());
    }

    void aNewSystemGetsAWindowThatHoldsWhatMatters()
    {
        const Box cycle = fittedHome(sceneOf("v' = v - v^3/3 - w + 0.5; w' = 0.08 (v + 0.7 - 0.8 w)"));
        QVERIFY(contains(cycle, State{-1.97, -0.24}) && contains(cycle, State{1.85, 1.39}) && cycle[0].width() < 8);
        // The separatrix reaches a speed of 2.
        const Box pendulum = fittedHome(sceneOf("x' = y; y' = -sin(x)"));
        QVERIFY(pendulum[1].high > 2 && pendulum[1].high < 6);
        const Box stiffSpring = fittedHome(sceneOf("x' = y; y' = -10000 x - y"));
        VERIFY_NEAR(State{stiffSpring[1].width() / stiffSpring[0].width()}, State{100}, 0.3, 0);
        QVERIFY(fittedHome(sceneOf("x' = x; y' = -y"))[0].width() < 10);
    }
};

QTEST_GUILESS_MAIN(SavingTest)
#include "saving_test.moc"
