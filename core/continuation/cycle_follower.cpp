#include "core/continuation/cycle_follower.h"

#include "core/continuation/cycle_ends.h"
#include "core/numeric/bracket.h"

#include <numbers>
#include <utility>

namespace phaselab {

namespace {

// Lengths in the scale.
constexpr double firstAmplitude = 2e-3;    // About a pixel.
constexpr double smallestAmplitude = 1e-5; // Below it, a cycle's value is lost in rounding.
constexpr double shortestCycleStep = 1e-6; // The error of a loop on a new mesh.
constexpr double longestCycleStep = 0.15;
constexpr double widestGap = 0.02; // Of the range: a click picks one of the cycles that were found.
/// Of the picture, between what is predicted and what is found. A straight line errs by a quarter of it.
constexpr double widestDeviation = 5e-3;
// The error of a multiplier's logarithm: rounding, and what the mesh adds for each squared unit of the cycle's size.
constexpr double neutralExponent = 1e-9;
constexpr double neutralForSize = 1e-4;
constexpr double turningExponent = 1e-3; // An angle above the split of a repeated multiplier.
constexpr double upright = 1e-4;         // A tangent's share of the position that the mesh's error cannot reverse.

std::optional<std::size_t> countOf(const CycleSolution& solution)
{
    const double doubt = neutralExponent + neutralForSize * std::pow(std::min(solution.loop.amplitude(), 0.3), 2);
    const auto isNeutral = [doubt](Complex exponent) { return std::abs(exponent.real()) < doubt; };
    if (!solution.exponents || std::ranges::any_of(*solution.exponents, isNeutral))
        return std::nullopt;
    return unstableDimension(*solution.exponents);
}

/// On a stiff canard's branch the value stands still, and the mesh cannot tell a multiplier's sign. Any period doubling
/// there is as near to a fold as the mesh's error.
bool isACanard(const CycleSolution& from, const CycleSolution& to)
{
    constexpr double stiffDecay = -200;
    return std::max(std::abs(from.tangent.position), std::abs(to.tangent.position)) < 10 * upright && to.exponents &&
           !to.exponents->empty() && to.exponents->back().real() < stiffDecay;
}

/// Whether a step holds two bifurcations that hide each other, as a multiplier can rush from below −1 to above 1.
bool hidesAChange(const CycleSolution& from, const CycleSolution& to)
{
    const auto reversing = [](const CycleSolution& each) {
        return std::ranges::count_if(each.exponents.value_or(Spectrum()), [](Complex exponent) {
            return exponent.real() > 0 && std::abs(exponent.imag()) > std::numbers::pi - turningExponent;
        });
    };
    return !isACanard(from, to) && (reversing(from) + reversing(to)) % 2 == 1 && countOf(from) && countOf(to) &&
           (*countOf(from) + *countOf(to)) % 2 == 0;
}

double largestGap(const Box& a, const Box& b, const Box& window)
{
    double gap = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const double scale = std::max(window[i].width(), b[i].width());
        gap = std::max({gap, std::abs(a[i].low - b[i].low) / scale, std::abs(a[i].high - b[i].high) / scale});
    }
    return gap;
}

/// The change of the position alone.
Loop alongTheAxis(const Loop& loop, double sign)
{
    return {loop.mesh, State(loop.values.size()), State(loop.size()), 0, sign};
}

CycleSolution onAnAdaptedMesh(const CycleSolution& solution)
{
    const State mesh = solution.loop.adaptedMesh();
    return {solution.loop.remeshed(mesh), solution.tangent.remeshed(mesh), solution.exponents};
}

Bifurcation::Kind kindOfChange(Complex exponent, const CycleSolution& before, const CycleSolution& after)
{
    using enum Bifurcation::Kind;
    if (std::abs(exponent.real()) > 0.05)
        return Discontinuity;
    if (std::abs(exponent.imag()) > std::numbers::pi - turningExponent)
        return isACanard(before, after) ? FoldOfCycles : PeriodDoubling;
    if (std::abs(exponent.imag()) > turningExponent)
        return Torus;
    // The multiplier decides, since on a canard's branch the direction of the value is noise.
    const Range slopes = Range{before.tangent.position, before.tangent.position}.including(after.tangent.position);
    return slopes.low > upright || slopes.high < -upright ? CrossingOfCycles : FoldOfCycles;
}

} // namespace

bool passesThrough(const BranchPoint& from, const BranchPoint& to, const BranchPoint& cycle, const Family& family)
{
    const double slack = tolerance::samePoint * family.axes[0].range.width();
    if (cycle.value < std::min(from.value, to.value) - slack || cycle.value > std::max(from.value, to.value) + slack)
        return false;
    const auto isBetween = [](double value, double a, double b, double scale) {
        return value > std::min(a, b) - widestDeviation * scale && value < std::max(a, b) + widestDeviation * scale;
    };
    const System system = family.systemAt(State{0.5});
    bool isSame = isBetween(cycle.period, from.period, to.period, cycle.period);
    for (std::size_t i = 0; i < family.size(); ++i) {
        const double period = system.structure().periods[i];
        const double scale = std::max(family.window[i].width(), cycle.extent[i].width());
        const bool goesRound = period > 0 && std::min(cycle.extent[i].width(), to.extent[i].width()) > 0.99 * period;
        isSame =
            isSame && (goesRound || (isBetween(cycle.extent[i].low, from.extent[i].low, to.extent[i].low, scale) &&
                                     isBetween(cycle.extent[i].high, from.extent[i].high, to.extent[i].high, scale)));
    }
    return isSame;
}

CycleFollower::CycleFollower(const Family& family, const CycleField& field, std::vector<CycleOrigin>& origins,
                             const std::vector<Bifurcation>& known, Cancellation cancellation)
    : m_family(family), m_reach(enlarged(family.window, 200)), m_collocation(field), m_origins(origins), m_known(known),
      m_cancellation(std::move(cancellation))
{
}

Diagram CycleFollower::from(const CycleOrigin& origin)
{
    m_doublings = origin.doublings;
    m_branch.points = {origin.point};
    m_branch.stopped[1] = "no cycle could be found beside its start";
    for (double length = firstAmplitude; length > smallestAmplitude; length /= 4) {
        std::optional<CycleSolution> first = advance(origin.start, length);
        if (!first || std::abs(first->loop.position - origin.start.loop.position) > firstAmplitude)
            continue;
        m_branch.stopped[1] =
            Range{0, 1}.contains(first->loop.position) ? follow(nodeOf(std::move(*first)), length) : "";
        break;
    }
    std::vector<BranchPoint>& points = m_branch.points;
    const auto isAtTheOrigin = [&](const BranchPoint& each) {
        return std::abs(each.value - origin.point.value) < shortestCycleStep / 10 * m_family.axes[0].range.width();
    };
    // Closed orbits that all have one value are no isolated cycles, whatever the error of their multipliers says.
    if (origin.isDegenerate && std::ranges::all_of(points, isAtTheOrigin)) {
        for (BranchPoint& point : points)
            point.isStable.reset();
        std::erase_if(m_found, [](const Bifurcation& each) { return !each.hasInfinitePeriod(); });
    }
    if (points.size() > 1)
        points[0].isStable = points[1].isStable;
    return finish();
}

Diagram CycleFollower::through(Loop guess, const std::vector<Branch>& branches)
{
    std::optional<CycleSolution> seed;
    for (int round = 0; round < 2; ++round) {
        seed = m_collocation.correct(guess, alongTheAxis(guess, 1));
        if (!seed || !countOf(*seed) || seed->loop.amplitude() < smallestAmplitude)
            return {};
        guess = onAnAdaptedMesh(*seed).loop;
    }
    Node node = nodeOf(*seed);
    for (const Branch& branch : branches) {
        for (std::size_t i = 1; branch.of == Branch::Of::Cycles && i < branch.points.size(); ++i) {
            if (passesThrough(branch.points[i - 1], branch.points[i], node.point, m_family))
                return {};
        }
    }
    m_seed = node.point;
    m_branch.stopped[0] = follow(node, firstAmplitude);
    if (m_isClosed)
        return finish();
    std::vector<BranchPoint> upwards = std::exchange(m_branch.points, {});
    node.solution.tangent = moved(node.solution.tangent, -2, node.solution.tangent);
    m_branch.stopped[1] = follow(node, firstAmplitude);
    m_branch.points.insert(m_branch.points.begin(), upwards.rbegin(), upwards.rend() - 1);
    return finish();
}

Diagram CycleFollower::finish()
{
    return {{std::move(m_branch)}, std::move(m_found), {}};
}

Box CycleFollower::extentOf(const Loop& loop)
{
    Box extent = loop.extent();
    for (std::size_t i = 0; i < extent.size(); ++i)
        extent[i] = {m_collocation.field().valueOf(extent[i].low, i), m_collocation.field().valueOf(extent[i].high, i)};
    return extent;
}

CycleFollower::Node CycleFollower::nodeOf(CycleSolution solution)
{
    const Loop& loop = solution.loop;
    CycleField& field = m_collocation.field();
    const double period = std::exp(loop.logPeriod);
    const auto orbit = std::make_shared<Orbit>();
    orbit->dimension = loop.size();
    for (std::size_t j = 0; j <= loop.intervals(); ++j) {
        const State state =
            field.stateOf(moved(loop.node(j % loop.intervals()), j < loop.intervals() ? 0 : 1, loop.winding));
        orbit->times.push_back(period * loop.mesh[j]);
        std::ranges::copy(state, std::back_inserter(orbit->values));
        std::ranges::copy(field.ratesAt(state, loop.position), std::back_inserter(orbit->rates));
    }
    const std::optional<std::size_t> count = countOf(solution);
    BranchPoint point{m_family.axes[0].valueAt(loop.position),
                      toState(orbit->state(0)),
                      solution.exponents.value_or(Spectrum()),
                      count ? std::optional(*count == 0) : std::nullopt,
                      period,
                      extentOf(loop),
                      orbit};
    return {std::move(solution), std::move(point)};
}

std::optional<CycleSolution> CycleFollower::advance(const CycleSolution& from, double length)
{
    m_cancellation.check();
    return m_collocation.correct(moved(from.loop, length, from.tangent), from.tangent);
}

double CycleFollower::deviation(const Loop& predicted, const Node& found)
{
    return std::max({largestGap(extentOf(predicted), found.point.extent, m_family.window),
                     std::abs(predicted.position - found.solution.loop.position),
                     std::abs(predicted.logPeriod - found.solution.loop.logPeriod)});
}

std::string CycleFollower::follow(Node node, double length)
{
    // In intervals solved, so that a branch takes a few seconds at the most.
    constexpr std::size_t mostWork = 150'000;
    const auto unlessPeriodIsInfinite = [this](const char* reason) {
        return reachesInfinitePeriod(true) ? "" : reason;
    };
    m_branch.points.push_back(node.point);
    node.solution = onAnAdaptedMesh(node.solution);
    for (std::size_t work = 0; work < mostWork; work += node.solution.loop.intervals()) {
        // A step through no amplitude would come back along the same branch.
        const double amplitude = node.solution.loop.amplitude();
        length =
            std::min({length, longestCycleStep, 0.6 * amplitude, widestGap / std::abs(node.solution.tangent.position)});
        std::optional<CycleSolution> solution = advance(node.solution, length);
        std::optional<Node> next = solution ? std::optional(nodeOf(std::move(*solution))) : std::nullopt;
        const double error =
            next ? deviation(moved(node.solution.loop, length, node.solution.tangent), *next) : infinity;
        if (!(error <= widestDeviation) ||
            (length > 4 * shortestCycleStep && hidesAChange(node.solution, next->solution))) {
            if (length /= 2; length < shortestCycleStep)
                return unlessPeriodIsInfinite("no cycle could be found beyond");
            continue;
        }
        if (!keep(node, *next, length))
            return "";
        if (const double now = next->solution.loop.amplitude(); now < std::min(amplitude, firstAmplitude)) {
            if (reachesOrigin(*next))
                return "";
            if (now < smallestAmplitude)
                return "the cycle shrinks to nothing";
        }
        node = {onAnAdaptedMesh(next->solution), next->point};
        if (node.solution.loop.intervals() >= mostIntervals)
            return unlessPeriodIsInfinite("the cycle becomes too sharp to resolve");
        length *= std::min(1.6, std::sqrt(0.6 * widestDeviation / (error + epsilon)));
    }
    return unlessPeriodIsInfinite("it is too long to follow");
}

bool CycleFollower::keep(const Node& from, Node& next, double length)
{
    markChanges(from, next, length);
    const Loop& loop = next.solution.loop;
    if (const double edge = std::clamp(loop.position, 0.0, 1.0); edge != loop.position) {
        const Loop change = moved(loop, -1, from.solution.loop);
        Loop guess = moved(loop, (edge - loop.position) / change.position, change);
        guess.position = edge;
        const std::optional<CycleSolution> exact = m_collocation.correct(guess, alongTheAxis(guess, 1));
        m_branch.points.push_back(nodeOf(exact.value_or(CycleSolution{guess, {}, from.solution.exponents})).point);
        m_branch.points.back().value = m_family.axes[0].valueAt(edge);
        return false;
    }
    m_isClosed = m_seed && m_branch.points.size() > 8 && from.point.value < m_seed->value &&
                 next.point.value >= m_seed->value && passesThrough(from.point, next.point, *m_seed, m_family);
    m_branch.points.push_back(m_isClosed ? *m_seed : next.point);
    const bool leaves = hull(m_reach, next.point.extent) != m_reach;
    m_branch.leaves = m_branch.leaves || leaves;
    return !m_isClosed && !leaves && !reachesInfinitePeriod(false);
}

void CycleFollower::markChanges(const Node& from, const Node& next, double length)
{
    constexpr double precision = 1e-6; // Of the step.
    const std::optional<std::size_t> before = countOf(from.solution);
    const std::optional<std::size_t> after = countOf(next.solution);
    if (!before || !after)
        return;
    const bool grows = *after > *before;
    for (std::size_t count = *before; grows ? count < *after : count > *after;) {
        const std::size_t crossing = grows ? count : count - 1;
        const auto exponentOf = [crossing](const CycleSolution& each) { return each.exponents.value().at(crossing); };
        const auto marginOf = [&](const CycleSolution& each) { return (grows ? -1 : 1) * exponentOf(each).real(); };
        CycleSolution found = next.solution;
        const auto marginAt = [&](double step) {
            if (std::optional<CycleSolution> each = advance(from.solution, step); each && each->exponents)
                found = std::move(*each);
            return marginOf(found);
        };
        (void)narrowToRoot({0, length}, marginAt, marginOf(from.solution), marginOf(next.solution), precision * length);
        const Bifurcation::Kind kind = kindOfChange(exponentOf(found), from.solution, next.solution);
        const std::size_t change = kind == Bifurcation::Kind::Torus ? 2 : 1;
        const std::size_t beyond = grows ? count + change : count - std::min(count, change);
        if (Node node = nodeOf(found); Range{0, 1}.contains(found.loop.position)) {
            for (const std::size_t side : {count, beyond}) {
                m_branch.points.push_back(node.point);
                m_branch.points.back().isStable = side == 0;
            }
            node.point.value = m_family.axes[0].locatedValueAt(found.loop.position, shortestCycleStep);
            m_found.push_back({kind, node.point});
            if (kind == Bifurcation::Kind::PeriodDoubling && crossing == 0)
                addDoubling(node);
        }
        count = beyond;
    }
}

void CycleFollower::addDoubling(const Node& node)
{
    const Loop& loop = node.solution.loop;
    const std::optional<Loop> disturbance = loop.goesRound() ? std::nullopt : m_collocation.reversedDisturbance(loop);
    if (!disturbance)
        return;
    const auto twice = [](Loop once, double sign) {
        const Loop half = once;
        once.mesh.pop_back();
        once.mesh = moved(State(once.mesh.size()), 0.5, once.mesh);
        std::ranges::transform(half.mesh, std::back_inserter(once.mesh), [](double phase) { return (1 + phase) / 2; });
        std::ranges::transform(half.values, std::back_inserter(once.values),
                               [sign](double value) { return sign * value; });
        return once;
    };
    CycleOrigin origin{node.point, m_collocation.field(), {twice(loop, 1), twice(*disturbance, -1)}, m_doublings + 1};
    Loop& shape = origin.start.tangent;
    shape = moved(shape, 1 / lengthOf(shape, origin.start.loop) - 1, shape);
    origin.start.loop.logPeriod += std::numbers::ln2;
    origin.point.period *= 2;
    origin.point.isStable.reset();
    origin.isUsed = origin.doublings > mostDoublings;
    m_origins.push_back(std::move(origin));
}

bool CycleFollower::reachesOrigin(const Node& node)
{
    for (CycleOrigin& origin : m_origins) {
        if (std::abs(origin.start.loop.position - node.solution.loop.position) < firstAmplitude / 4 &&
            std::abs(origin.point.period - node.point.period) < widestDeviation * node.point.period &&
            largestGap(origin.point.extent, node.point.extent, m_family.window) < widestDeviation) {
            origin.isUsed = true;
            m_branch.points.push_back(origin.point);
            m_branch.points.back().isStable = node.point.isStable;
            return true;
        }
    }
    return false;
}

bool CycleFollower::reachesInfinitePeriod(bool hasStalled)
{
    const std::optional<Bifurcation> end = infinitePeriodEnd(m_family, m_branch.points, m_known, hasStalled);
    if (end)
        m_found.push_back(*end);
    return end.has_value();
}

} // namespace phaselab
