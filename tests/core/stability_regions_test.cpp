#include "core/file/catalogue.h"
#include "core/results/stability_regions.h"
#include "core/scheme/registry.h"
#include "tests/support/random.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

double largerRoot(Complex a, Complex b, Complex c)
{
    const Complex root = std::sqrt(b * b - 4.0 * a * c);
    return std::max(std::abs((-b + root) / (2.0 * a)), std::abs((-b - root) / (2.0 * a)));
}

/// Nothing for a scheme that has no region.
std::optional<double> closedForm(std::string id, Complex z)
{
    id = id.starts_with("esn-") ? id.substr(4) : id;
    const double second = std::abs(1.0 + z + z * z / 2.0);
    const double cayley = std::abs((2.0 + z) / (2.0 - z));
    const std::map<std::string, double> forms{
        {"reference", std::exp(z.real())},
        {"euler", std::abs(1.0 + z)},
        {"implicit-euler", 1 / std::abs(1.0 - z)},
        {"rk2", second},
        {"midpoint", second},
        {"rk4", std::abs(1.0 + z + z * z / 2.0 + z * z * z / 6.0 + z * z * z * z / 24.0)},
        {"kahan", cayley},
        {"trapezoid", cayley},
        {"implicit-midpoint", cayley},
        {"adams-bashforth", largerRoot(1, -1.0 - 1.5 * z, z / 2.0)},
        {"leapfrog", largerRoot(1, -2.0 * z, -1)},
        {"bdf2", largerRoot(3.0 - 2.0 * z, -4, 1)}};
    return forms.contains(id) ? std::optional(forms.at(id)) : std::nullopt;
}

StabilityRegion regionOf(const std::string& id, const std::string& step = {})
{
    Scene scene = openingScene();
    if (!step.empty())
        scene.typedSchemes.push_back({id, id, "", step});
    scene.schemes = {{id}};
    return resultOf(stabilityRegionsFor(scene)).at(0);
}

} // namespace

class StabilityRegionsTest : public QObject {
    Q_OBJECT

private slots:
    void eachIsItsClosedFormOrSaysWhyThereIsNone()
    {
        Random random(21);
        for (const Scheme& scheme : allSchemes()) {
            const StabilityRegion region = regionOf(scheme.id);
            QVERIFY2(region.amplification.has_value() == closedForm(scheme.id, 0).has_value(), scheme.id.c_str());
            QCOMPARE(region.remark.empty(), region.amplification.has_value());
            for (int i = 0; i < 200 && region.amplification; ++i) {
                const Complex z(random.uniform(-5, 5), random.uniform(-5, 5));
                VERIFY_NEAR(State{region.modulusAt(z)}, State{closedForm(scheme.id, z).value()}, 1e-7, 0);
            }
        }
    }

    void theOutlinesEncloseTheRightAreas()
    {
        const auto areaOf = [](const char* id) {
            State areas;
            for (const Polyline& edge : regionOf(id).outline({-4, 4}, {-4, 4})) {
                double twice = 0;
                for (std::size_t i = 0; i < edge.size(); ++i)
                    twice += edge[i].x * edge[(i + 1) % edge.size()].y - edge[i].y * edge[(i + 1) % edge.size()].x;
                areas.push_back(std::abs(twice) / 2);
            }
            std::ranges::sort(areas);
            return areas;
        };
        VERIFY_NEAR(areaOf("euler"), State{std::numbers::pi}, 0.005, 0);
        VERIFY_NEAR(areaOf("implicit-euler"), State({std::numbers::pi, 8.48 * 8.48}), 0.005, 0);
        VERIFY_NEAR(areaOf("trapezoid"), State{8.48 * 4.24}, 0.005, 0);
        for (const double area : areaOf("leapfrog"))
            QVERIFY(area < 1e-3);
        for (const auto& [id, end] : {std::pair("leapfrog", 1.0), {"rk4", std::sqrt(8.0)}}) {
            const std::vector<Range> parts = regionOf(id).onImaginaryAxis({-4, 4});
            QCOMPARE(parts.size(), 1U);
            VERIFY_NEAR(State({parts[0].low, parts[0].high}), State({-end, end}), 1e-4, 0);
        }
    }

    void aTypedSchemeHasOneIfItTreatsTheVariablesAlike()
    {
        // The θ-method, with the model's d = 0.2 for θ.
        const StabilityRegion theta = regionOf(
            "mine",
            "next x = x + h ((1 - d) x' + d x'[next x, next y])\nnext y = y + h ((1 - d) y' + d y'[next x, next y])");
        const Complex z(-1.5, 2);
        VERIFY_NEAR(State{theta.modulusAt(z)}, State{std::abs((1.0 + 0.8 * z) / (1.0 - 0.2 * z))}, 1e-12, 0);
        VERIFY_CONTAINS(regionOf("mine", "next x = x + h x'\nnext y = y + h y'[next x, y]").remark.c_str(),
                        "no function of hλ alone");
        VERIFY_CONTAINS(regionOf("pesn-corrector").remark.c_str(), "the model’s own terms");
    }
};

QTEST_APPLESS_MAIN(StabilityRegionsTest)
#include "stability_regions_test.moc"
