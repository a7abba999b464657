#include "core/scheme/registry.h"
#include "tests/support/systems.h"
#include "ui/canvas/labels.h"
#include "ui/canvas/stroke.h"
#include "ui/document/scene_source.h"
#include "ui/portrait/orbit_shapes.h"

#include <QPainter>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

constexpr QRectF view(0, 0, 400, 400);

std::vector<OrbitShapes> shapesOf(const Scene& scene)
{
    const Plane plane = shownPlane(scene);
    return layOutOrbits(Portrait::of(std::make_shared<const Frame>(computeFrame(scene)), scene), Projection(plane),
                        Viewport(view, plane.across, plane.up), 1);
}

} // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void aHugeStepIsClippedOnItsOwnLine()
    {
        PolylineClipper clipper(view, {100, 100});
        clipper.lineTo({2e15, 1e15});
        const Segments segments = clipper.finish();
        QCOMPARE(segments.size(), 1U);
        VERIFY_NEAR(State({segments[0].x2(), segments[0].y2()}), State({400, 250}), 0, 1e-6);
        QVERIFY(clipper.exit().has_value());
        clipper.lineTo({200, 200});
        QVERIFY(!clipper.exit().has_value());
    }

    void aLineThatMissesTheViewDrawsNothing()
    {
        PolylineClipper clipper(view, {-100, 50});
        clipper.lineTo({50, -100});
        clipper.lineTo({notANumber, 5});
        QVERIFY(clipper.finish().empty());
    }

    void thinningKeepsTheShapeAndTurningPoints()
    {
        PolylineClipper circle(view, {350, 200});
        for (int i = 1; i <= 100'000; ++i)
            circle.lineTo({200 + 150 * std::cos(i * 6e-5), 200 + 150 * std::sin(i * 6e-5)});
        const Segments segments = circle.finish();
        QVERIFY(segments.size() < 150);
        for (const QLineF& segment : segments)
            VERIFY_NEAR(State{lengthOf(segment.center() - QPointF(200, 200))}, State{150}, 0, 0.3);

        PolylineClipper back(view, {100, 100});
        back.lineTo({300, 100});
        back.lineTo({200, 100});
        QCOMPARE(back.finish().at(0).x2(), 300.0);
    }

    void aCycleIsNotDrawnAgainAndAgain()
    {
        // Euler's map has period two here.
        Scene scene = sceneOf("x' = x (1 - x); y' = 0; x(0) = 0.5; y(0) = 0.5");
        scene.home = {{0, 1.5}, {0, 1}};
        scene.schemes = {{"euler", {}, 2.2}};
        scene.steps = 100'000;
        const std::size_t drawn = shapesOf(scene)[0].lines.size();
        QVERIFY(drawn >= 2 && drawn < 50);
    }

    void strokesLookLikeQts()
    {
        Random random(5);
        Segments segments{{20, 20, 300, 20}, {20.5, 40, 20.5, 300}, {50, 50, 50, 50.2}, {380, 30, 60, 30.004}};
        for (int i = 0; i < 20; ++i)
            segments.emplace_back(random.uniform(0, 400), random.uniform(0, 400), random.uniform(0, 400),
                                  random.uniform(0, 400));
        for (const int ratio : {1, 2}) {
            QImage ours(QSize(400, 400) * ratio, QImage::Format_RGB32);
            ours.setDevicePixelRatio(ratio);
            ours.fill(Qt::white);
            QImage theirs = ours.copy();
            {
                QPainter painter(&ours);
                stroke(painter, segments, Qt::black, 3);
                QPainter reference(&theirs);
                reference.setRenderHint(QPainter::Antialiasing);
                reference.setPen(QPen(Qt::black, 3, Qt::SolidLine, Qt::RoundCap));
                for (const QLineF& segment : segments)
                    reference.drawLine(segment);
            }
            int inked = 0;
            int different = 0;
            for (int y = 0; y < ours.height(); ++y) {
                for (int x = 0; x < ours.width(); ++x) {
                    inked += qRed(theirs.pixel(x, y)) < 128 ? 1 : 0;
                    different += std::abs(qRed(ours.pixel(x, y)) - qRed(theirs.pixel(x, y))) > 40 ? 1 : 0;
                }
            }
            // They differ at the ends, and where lines cross, as Qt shades such pixels twice.
            QVERIFY2(inked > 10'000 && different < inked / 50,
                     qPrintable(QString("%1 of %2").arg(different).arg(inked)));
        }
    }

    void everyStepHasAMarkerUntilTheyWouldMerge()
    {
        Scene scene = sceneOf("x' = 1; y' = 0; x(0) = 0; y(0) = 0.5");
        scene.home = {{0, 1}, {0, 1}};
        scene.schemes = {{"euler", {}, 0.125}, {"rk2", {}, 1e-4}};
        scene.time = 1;
        const std::vector<OrbitShapes> shapes = shapesOf(scene);
        QCOMPARE(shapes[0].markers.size(), 8U);
        QVERIFY(shapes[1].markers.size() > 5 && shapes[1].markers.size() < 20);
    }

    void anEscapeGetsAnArrowAndTheFirstNegativeStepAMark()
    {
        const std::vector<OrbitShapes> shapes = shapesOf(loadScene("logistic-holling1"));
        QCOMPARE(shapes[0].exits.size(), 1U);
        QCOMPARE(shapes[0].firstNegatives.at(0).step, 3U);
        QVERIFY(shapes[1].exits.empty() && shapes[1].firstNegatives.empty());
        QVERIFY(!shapes[2].arrows.empty());
    }

    void labelsKeepOffLinesAndEachOther()
    {
        LabelMemory memory;
        LabelLayout labels(view, 1, memory);
        labels.avoid({{0, 180, 400, 180}});
        for (const char* key : {"a", "b", "c", "d", "e", "f"})
            labels.place({key, {{"stable spiral", colours().ink}}, {{200, 200}}, 6});
        const std::vector<QRectF> boxes = labels.boxes();
        QCOMPARE(boxes.size(), 6U);
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            QVERIFY(view.contains(boxes[i]) && (boxes[i].top() > 180 || boxes[i].bottom() < 180));
            for (std::size_t j = 0; j < i; ++j)
                QVERIFY(!boxes[i].intersects(boxes[j]));
        }
    }

    void eachSchemeHasItsOwnMarkerAndAColourThatShowsOnWhite()
    {
        std::set<Marker> markers;
        for (const Scheme& scheme : allSchemes()) {
            const SchemeStyle style = styleOfBuiltIn(scheme.id);
            QVERIFY2(markers.insert(style.marker).second, scheme.id.c_str());
            const auto linear = [](double value) {
                return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
            };
            const double luminance = 0.2126 * linear(style.colour.redF()) + 0.7152 * linear(style.colour.greenF()) +
                                     0.0722 * linear(style.colour.blueF());
            QVERIFY2(1.05 / (luminance + 0.05) >= 3, scheme.id.c_str());
        }
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
