#include "core/continuation/branches.h"

#include "core/equilibria/equilibria.h"
#include "core/formula/interval.h"
#include "core/numeric/parallel.h"

#include <deque>

namespace phaselab {

namespace {

constexpr std::size_t mostBranches = 60;

/// Points near which interval arithmetic cannot rule out an equilibrium, in the whole box of states and positions.
/// However small an isola is, the boxes about it are never discarded.
std::vector<State> possibleRoots(const Family& family, const Cancellation& cancellation)
{
    constexpr std::size_t mostGuesses = 300;
    constexpr double smallestBox = 1e-7; // Of the scale: a smaller isola cannot be followed.
    const State scale = widthsOf(family.box());
    const Program open = family.openRates();
    Graph graph;
    Formulas rates = open(graph.inputs(0, scale.size()));
    rates.resize(family.size());
    Evaluator<Interval> bounds(Program(rates, scale.size()));
    const auto mayHoldARoot = [&](const Box& box) {
        bounds.setInputs(box);
        bounds.run();
        return std::ranges::all_of(bounds.outputs(), [](const Interval& rate) { return rate.contains(0); });
    };
    std::deque<Box> boxes{family.box()};
    for (std::size_t budget = 1500 * family.size(); budget > 0 && !boxes.empty(); --budget) {
        cancellation.check();
        if (scaledLength(widthsOf(boxes.front()), scale) < smallestBox)
            break;
        for (const Box& half : halvesOf(boxes.front(), scale)) {
            if (mayHoldARoot(half))
                boxes.push_back(half);
        }
        boxes.pop_front();
    }
    std::vector<State> centres;
    std::ranges::transform(boxes, std::back_inserter(centres), centreOf);
    // Most lie along the known branches, so each guess is the one that is furthest from those before it.
    std::vector<State> guesses;
    State distances(centres.size(), infinity);
    while (guesses.size() < std::min(mostGuesses, centres.size())) {
        guesses.push_back(centres[static_cast<std::size_t>(std::ranges::max_element(distances) - distances.begin())]);
        for (std::size_t i = 0; i < centres.size(); ++i)
            distances[i] = std::min(distances[i], scaledDistance(centres[i], guesses.back(), scale));
    }
    return guesses;
}

/// Seeds the collector from the equilibria in `region`. What cannot be a seed goes to `omissions`.
void seedFromSamples(PathCollector& collector, const Family& family, const Box& region,
                     const std::vector<double>& positions, Diagram& omissions, const Cancellation& cancellation)
{
    std::vector<Equilibria> samples(family.axes[0].parameter ? positions.size() : 1);
    forEachInParallel(samples.size(), [&](std::size_t i) {
        samples[i] = findEquilibria(family.systemAt(State{positions[i]}), region, cancellation);
    });
    // What holds at one value alone is a bifurcation, or the end of a range.
    const auto isUsual = [&](auto test) { return std::ranges::count_if(samples, test) > (samples.size() > 1 ? 1 : 0); };
    if (isUsual([](const Equilibria& each) { return !each.curves.empty(); }))
        omissions.remark("Equilibria that are not isolated are not followed.");
    if (isUsual([](const Equilibria& each) {
            return std::ranges::count(each.isolated, Kind::Singular, &Equilibrium::kind);
        }))
        omissions.remark("Equilibria at which the rates are not smooth are not followed.");
    const bool isOftenMultiple = isUsual(
        [](const Equilibria& each) { return std::ranges::any_of(each.isolated, &Equilibrium::hasZeroEigenvalue); });
    for (std::size_t i = 0; i < samples.size(); ++i) {
        for (const Equilibrium& equilibrium : samples[i].isolated) {
            if (equilibrium.kind != Kind::Singular && (isOftenMultiple || !equilibrium.hasZeroEigenvalue()))
                collector.seed(pointOf(equilibrium.point, positions[i]));
        }
    }
}

} // namespace

Box reachOf(const Family& family)
{
    Box reach = enlarged(family.window, 200);
    const System system = family.systemAt(State(family.axes.size(), 0.5));
    for (std::size_t i = 0; i < reach.size(); ++i) {
        if (const double period = system.structure().periods[i]; period > 0 && family.window[i].width() > period / 2)
            reach[i] = family.window[i].scaledAbout(family.window[i].centre(),
                                                    1.1 * std::max(1.0, period / family.window[i].width()));
    }
    return reach;
}

void PathCollector::seed(const State& guess)
{
    m_cancellation.check();
    follow(m_curve.nearest(guess));
}

void PathCollector::switchAt(const CurvePoint& crossing)
{
    constexpr double offset = 1e-3; // In the scale: clear of the crossing, and nearer than any other branch.
    const State scale = m_curve.scaleAt(crossing.point);
    std::optional<Linearisation> local = m_curve.equations()(crossing.point);
    if (!local)
        return;
    // With the known tangent ruled out, the flattest direction leads to the other curve.
    const double size = largestMagnitude(local->jacobian.entries());
    for (std::size_t j = 0; j < scale.size(); ++j)
        local->jacobian(scale.size() - 1, j) = (size > 0 ? size : 1) * crossing.tangent[j] / scale[j] / scale[j];
    for (const State& direction : nullSpace(local->jacobian, scale).value_or(std::vector<State>())) {
        for (const double side : {offset, -offset})
            follow(m_curve.correct(moved(crossing.point, side, direction), direction));
    }
}

void PathCollector::follow(const std::optional<CurvePoint>& seed)
{
    const auto isInRange = [](double position) { return position > 0 && position < 1; };
    if (!seed || !contains(m_limits.reach, seed->point) ||
        !std::ranges::all_of(StateView(seed->point).subspan(m_limits.firstPosition), isInRange) ||
        std::ranges::any_of(paths, [&](const Path& path) { return liesOn(m_curve, path, seed->point); }) ||
        (isWanted && !isWanted(*seed)))
        return;
    m_hasOverflowed = paths.size() >= m_mostPaths;
    if (m_hasOverflowed)
        return;
    paths.push_back(followCurve(m_curve, *seed, m_limits, m_cancellation));
    for (const CurvePoint& crossing : switches ? paths.back().crossings : std::vector<CurvePoint>())
        switchAt(crossing);
}

EquilibriumPaths followEquilibria(const Family& family, const std::vector<double>& positions, bool isThorough,
                                  const Cancellation& cancellation)
{
    if (family.systemAt(State{positions[0]}).dependsOnTime())
        return {{}, {"With " + family.model->independent + " in the rates there are no equilibria."}};
    const ImplicitCurve curve(family.equations(), family.box());
    PathCollector collector(curve, {family.size(), reachOf(family)}, mostBranches, cancellation);
    Diagram omissions;
    seedFromSamples(collector, family, family.window, positions, omissions, cancellation);
    if (isThorough && family.axes[0].parameter) {
        collector.isWanted = [&](const CurvePoint& seed) {
            return contains(family.window, seed.point) && curve.flatDirections(seed.point).size() == 1 &&
                   std::abs(seed.tangent.back()) > tolerance::samePoint;
        };
        for (const State& guess :
             omissions.remarks.empty() ? possibleRoots(family, cancellation) : std::vector<State>())
            collector.seed(guess);
        collector.isWanted = nullptr;
    }
    for (const double factor : {10, 100}) {
        if (isThorough && collector.paths.empty() && omissions.remarks.empty())
            seedFromSamples(collector, family, enlarged(family.window, factor), positions, omissions, cancellation);
    }
    if (isThorough && collector.paths.empty() && omissions.remarks.empty())
        omissions.remark("No equilibria were found in or near the window.");
    if (collector.hasOverflowed())
        omissions.remark("Only the first " + std::to_string(mostBranches) + " branches are followed.");
    return {std::move(collector.paths), std::move(omissions.remarks)};
}

} // namespace phaselab
