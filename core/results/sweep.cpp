#include "core/results/sweep.h"

#include "core/continuation/cycle_branches.h"
#include "core/equilibria/equilibrium_solver.h"
#include "core/numeric/parallel.h"

namespace phaselab {

namespace {

/// Adds the branches of a scheme's fixed points that are no equilibria.
void addSpuriousBranches(Diagram& diagram, const SweptScene& scene, std::size_t index, const State& positions,
                         const Cancellation& cancellation)
{
    constexpr std::size_t mostBranches = 12;
    const Family& family = scene.family;
    SweptScheme scheme(scene, index, cancellation);
    if (const Scheme& definition = *scheme.at(State{positions[0]}).definition;
        definition.hasNoSpuriousPoints || definition.isAdaptive())
        return;
    const ImplicitCurve curve([&](StateView point) { return scheme.equationsAt(point); }, family.box());
    PathCollector collector(curve, {family.size(), enlarged(family.window, 3)}, mostBranches, cancellation);
    collector.isWanted = [&](const CurvePoint& seed) {
        const State state = family.stateOf(seed.point);
        const State scale = widthsOf(family.window);
        const std::optional<State> equilibrium = EquilibriumSolver(family.systemAt(seed.point), scale).solveFrom(state);
        return scene.counts(state) &&
               (!equilibrium || scaledDistance(*equilibrium, state, scale) > tolerance::samePoint);
    };
    const ImplicitCurve equilibria(family.equations(), family.box());
    for (const Bifurcation& each : diagram.bifurcations) {
        if (each.kind != Bifurcation::Kind::Crossing)
            continue;
        const State point = pointOf(each.point.state, family.axes[0].positionOf(each.point.value));
        if (const std::vector<State> tangents = equilibria.flatDirections(point); !tangents.empty())
            collector.switchAt({point, tangents[0]});
    }
    for (const double position : positions) {
        // A copy, as following a branch moves the scheme on.
        const ConfiguredScheme configured = scheme.at(State{position});
        for (const State& state : collector.hasOverflowed()
                                      ? std::vector<State>()
                                      : spuriousPointsOf(configured, family.window, {}, quickEffort, cancellation))
            collector.seed(pointOf(state, position));
    }
    for (const Path& path : collector.paths)
        diagram.append(scheme.scan(curve, path, Branch::Of::Spurious));
    if (collector.hasOverflowed())
        diagram.remark("Only the first " + std::to_string(mostBranches) +
                       " branches of false equilibria are followed.");
    diagram.tidy(family);
}

Sweep computeSweep(const SweptScene& scene, const SearchHints& hints, const std::optional<State>& start,
                   const RunLength& length, const Report<Sweep>& report, const Cancellation& cancellation)
{
    Sweep sweep{scene, std::nullopt, {{}}};
    for (const std::size_t scheme : scene.shownSchemes())
        sweep.diagrams.emplace_back().scheme = scheme;
    const std::span<Sweep::Panel> schemes = std::span(sweep.diagrams).subspan(1);
    const State positions = pointOf(samplePositions(17), hints.positions[0]);
    // With more variables each search takes a while, so the branches through the present value are shown first.
    if (scene.family.size() > 3) {
        Sweep first = sweep;
        first.diagrams[0].append(diagramOf(scene, followEquilibria(scene.family, hints.positions, false, cancellation),
                                           std::nullopt, cancellation));
        report(first, 0.05);
    }
    const EquilibriumPaths found = followEquilibria(scene.family, positions, true, cancellation);
    for (Sweep::Panel& panel : sweep.diagrams) {
        panel.append(diagramOf(scene, found, panel.scheme, cancellation));
        report(sweep, 0.15);
    }

    double progress = 0.15;
    const auto reportCycles = [&] { report(sweep, progress += (0.5 - progress) / 3); };
    State trials = samplePositions(5);
    trials.insert(trials.begin(), hints.positions[0]);
    addCycles(sweep.diagrams[0], scene.family, trials, hints.starts, reportCycles, cancellation);
    report(sweep, 0.5);
    forEachInParallel(schemes.size(), [&](std::size_t i) {
        addSpuriousBranches(schemes[i], scene, *schemes[i].scheme, positions, cancellation);
    });

    sweep.start = start;
    for (std::size_t i = 0; start && i < sweep.diagrams.size(); ++i) {
        report(sweep, Range{0.6, 1}.at(static_cast<double>(i) / static_cast<double>(sweep.diagrams.size())));
        Sweep::Panel& panel = sweep.diagrams[sweep.diagrams.size() - 1 - i];
        panel.longRuns = longRunsOf(scene, panel.scheme, *start, length, cancellation);
    }
    return sweep;
}

} // namespace

Diagram diagramOf(const SweptScene& scene, const EquilibriumPaths& found, std::optional<std::size_t> scheme,
                  const Cancellation& cancellation)
{
    const Family& family = scene.family;
    std::vector<Diagram> parts(found.paths.size());
    forEachInParallel(parts.size(), [&](std::size_t i) {
        const ImplicitCurve curve(family.equations(), family.box());
        parts[i] = scheme
                       ? SweptScheme(scene, *scheme, cancellation).scan(curve, found.paths[i], Branch::Of::Equilibria)
                       : StabilityScan{family, curve, eigenvaluesOf(family)}(found.paths[i], Branch::Of::Equilibria,
                                                                             cancellation);
    });
    Diagram diagram{{}, {}, scheme ? std::vector<std::string>() : found.remarks};
    for (const Diagram& part : parts)
        diagram.append(part);
    diagram.tidy(family);
    if (scheme && diagram.branches.empty()) {
        const ConfiguredScheme configured = SweptScheme(scene, *scheme, cancellation).at(State{0.5});
        if (!configured.obstacle.empty())
            diagram.remark("It does not apply: " + configured.obstacle + ".");
        else if (configured.definition->isAdaptive())
            diagram.remark("It chooses its own steps, so it has no multipliers and no branches.");
    }
    return diagram;
}

SweptValue sweptValueOf(const Scene& scene)
{
    const SweptValue& chosen = scene.view.sweep;
    if (chosen != SweptValue() || showsAScheme(scene) || scene.parameters.empty())
        return chosen;
    return {scene.parameters[parametersByName(scene).front()].name};
}

Computation<Sweep> sweepFor(const Scene& scene, const std::optional<State>& start)
{
    const std::vector<SweptValue> values{sweptValueOf(scene)};
    return deferred(computeSweep, sweptScene(scene, values), hintsFrom(scene, values), start, scene.length());
}

} // namespace phaselab
