#include "core/results/parameter_plane.h"

#include "core/numeric/parallel.h"
#include "core/results/sweep.h"
#include "core/scheme/registry.h"
#include "core/text/input_error.h"

namespace phaselab {

namespace {

using BifurcationKind = Bifurcation::Kind;

/// A sweep along one axis, at one position of the other. Its bifurcations seed the curves.
struct Slice {
    std::size_t along = 0;
    double position = 0;
    SweptScene scene;
    EquilibriumPaths found = {};
};

Slice sliceOf(SweptScene scene, std::size_t along, double position)
{
    const SweptAxis fixed = scene.family.axes[1 - along];
    (fixed.parameter ? scene.family.parameters[*fixed.parameter] : scene.dt) = fixed.valueAt(position);
    scene.family.axes = {scene.family.axes[along]};
    return {along, position, std::move(scene)};
}

class PlaneBuilder {
public:
    PlaneBuilder(const SweptScene& scene, const SearchHints& hints, const Cancellation& cancellation)
        : window(scene.family.window), m_scene(scene), m_cancellation(cancellation)
    {
        for (const std::size_t along : {0U, 1U}) {
            for (const double position : pointOf(samplePositions(9), hints.positions[1 - along]))
                m_slices.push_back(sliceOf(scene, along, position));
        }
        forEachInParallel(m_slices.size(), [&](std::size_t i) {
            Slice& slice = m_slices[i];
            slice.found = followEquilibria(
                slice.scene.family, pointOf(samplePositions(5), hints.positions[slice.along]), false, cancellation);
        });
    }

    BifurcationSet curvesOf(std::optional<std::size_t> scheme)
    {
        std::vector<Diagram> diagrams(m_slices.size());
        forEachInParallel(diagrams.size(), [&](std::size_t i) {
            diagrams[i] = diagramOf(m_slices[i].scene, m_slices[i].found, scheme, m_cancellation);
        });
        for (std::size_t i = 0; i < diagrams.size() && !scheme; ++i) {
            window = hull(window, m_slices[i].scene.windowAbout(diagrams[i]));
            omissions.append({{}, {}, diagrams[i].remarks});
        }
        const std::array kinds = scheme ? std::array{BifurcationKind::NeimarkSacker, BifurcationKind::Flip}
                                        : std::array{BifurcationKind::Fold, BifurcationKind::Hopf};
        std::array<BifurcationSet, 2> sets;
        forEachInParallel(kinds.size(), [&](std::size_t i) {
            std::optional<SweptScheme> swept;
            if (scheme)
                swept.emplace(m_scene, *scheme, m_cancellation);
            const SpectrumAt multipliersAt = [&](StateView point) { return swept->multipliersAt(point); };
            sets.at(i) = followCurves(m_scene.family, kinds.at(i), seedsOf(kinds.at(i), diagrams), multipliersAt,
                                      m_cancellation);
        });
        sets[0].append(sets[1], m_scene.family);
        return sets[0];
    }

    /// It holds the equilibria that the slices came upon.
    Box window;
    Diagram omissions;

private:
    std::vector<State> seedsOf(BifurcationKind kind, const std::vector<Diagram>& diagrams) const
    {
        std::vector<State> seeds;
        for (std::size_t i = 0; i < diagrams.size(); ++i) {
            const Slice& slice = m_slices[i];
            for (const Bifurcation& each : diagrams[i].bifurcations) {
                if (each.kind != kind || !m_scene.counts(each.point.state))
                    continue;
                State& seed = seeds.emplace_back(each.point.state);
                seed.resize(seed.size() + 2, slice.position);
                seed[each.point.state.size() + slice.along] = slice.scene.family.axes[0].positionOf(each.point.value);
            }
        }
        return seeds;
    }

    const SweptScene& m_scene;
    const Cancellation& m_cancellation;
    std::vector<Slice> m_slices;
};

/// What a scheme has of the true curves. Its folds are the true ones. An automatic q makes it agree on both sides of a
/// Hopf point, where q itself has a pole that no continuation could follow.
BifurcationSet inheritedFrom(BifurcationSet truth, bool hasAutomaticQ)
{
    std::erase_if(truth.specialPoints, [](const SpecialPoint& each) { return each.kind != SpecialPoint::Kind::Cusp; });
    std::erase_if(truth.curves,
                  [&](const BifurcationCurve& each) { return each.kind == BifurcationKind::Hopf && !hasAutomaticQ; });
    for (BifurcationCurve& curve : truth.curves)
        curve.kind = curve.kind == BifurcationKind::Hopf ? BifurcationKind::NeimarkSacker : curve.kind;
    return truth;
}

ParameterPlane computePlane(const SweptScene& scene, const SearchHints& hints, bool withRegions,
                            const Report<ParameterPlane>& report, const Cancellation& cancellation)
{
    if (scene.family.axes.empty())
        throw InputError("A parameter plane needs a system with a parameter.");
    ParameterPlane plane{scene, {{}}, {}, {}};
    for (const std::size_t scheme : scene.shownSchemes())
        plane.diagrams.emplace_back().scheme = scheme;
    PlaneBuilder builder(scene, hints, cancellation);
    plane.diagrams[0].append(builder.curvesOf(std::nullopt), scene.family);
    plane.remarks = builder.omissions.remarks;
    std::vector<BifurcationCurve> curves = plane.diagrams[0].curves;
    for (ParameterPlane::Panel& panel : std::span(plane.diagrams).subspan(1)) {
        report(plane, 0.15);
        const ConfiguredScheme typical = SweptScheme(scene, *panel.scheme, cancellation).at(hints.positions);
        const bool hasAutomaticQ = typical.definition->takesQ() && !typical.choice.q;
        if (typical.map)
            panel.append(inheritedFrom(plane.diagrams[0], hasAutomaticQ), scene.family);
        if (!hasAutomaticQ)
            panel.append(builder.curvesOf(panel.scheme), scene.family);
        curves.insert(curves.end(), panel.curves.begin(), panel.curves.end());
    }
    const Report<RegionMaps> reportRegions = [&](RegionMaps rough, double progress) {
        plane.regions = std::move(rough);
        report(plane, Range{0.3, 1}.at(progress));
    };
    if (withRegions) {
        report(plane, 0.3);
        plane.regions = mapRegions(scene, builder.window, curves, reportRegions, cancellation);
    }
    return plane;
}

} // namespace

std::vector<SweptValue> planeAxesOf(const Scene& scene)
{
    if (scene.view.plane)
        return {scene.view.plane->begin(), scene.view.plane->end()};
    std::vector<SweptValue> axes;
    if (!scene.view.sweep.parameter.empty())
        axes.push_back(scene.view.sweep);
    for (const std::size_t i : parametersByName(scene)) {
        if (scene.parameters[i].name != scene.view.sweep.parameter)
            axes.push_back({scene.parameters[i].name});
    }
    if (axes.empty())
        return axes;
    return {axes[0], showsAScheme(scene) || axes.size() == 1 ? SweptValue() : axes[1]};
}

Computation<ParameterPlane> parameterPlaneFor(const Scene& scene, bool withRegions)
{
    const std::vector<SweptValue> axes = planeAxesOf(scene);
    return deferred(computePlane, sweptScene(scene, axes), hintsFrom(scene, axes), withRegions);
}

} // namespace phaselab
