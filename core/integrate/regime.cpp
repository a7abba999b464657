#include "core/integrate/regime.h"

#include <numeric>

namespace phaselab {

namespace {

constexpr std::size_t firstMode = 2;

double modeOf(const Switch& each, double level)
{
    return std::isfinite(level) ? computeFunction(each.isStaircase ? Op::Floor : Op::Sign, level, 0)
           : level > 0          ? 1
           : level < 0          ? -1
                                : 0;
}

Range cellOf(const Switch& each, double mode)
{
    return each.isStaircase ? Range{mode, mode + 1} : Range{mode < 0 ? -infinity : 0, mode > 0 ? infinity : 0};
}

/// The factor that takes one gradient to the other, or 0 if there is none.
double factorBetween(StateView first, StateView second)
{
    constexpr double parallel = 1e-9; // Of a component: far above rounding, and far below any angle that is meant.
    const auto largest = static_cast<std::size_t>(
        std::ranges::max_element(first, {}, [](double value) { return std::abs(value); }) - first.begin());
    const double factor = second[largest] / first[largest];
    for (std::size_t i = 0; i < first.size(); ++i) {
        if (!(std::abs(second[i] - factor * first[i]) <= parallel * std::abs(second[i])))
            return 0;
    }
    return factor;
}

} // namespace

Regime::Regime(const System& system)
    : m_system(system), m_settings(firstMode + 2 * switches().size()), m_box(system.size())
{
    use(std::nullopt);
}

template <class Number, class Values>
Evaluator<Number>& Regime::run(std::optional<Evaluator<Number>>& evaluator, Program (SmoothPiece::*program)() const,
                               const Values& state, Number time)
{
    if (!evaluator)
        evaluator.emplace((m_piece->piece.*program)());
    evaluator->setInputs(state);
    evaluator->input(state.size()) = time;
    if (!switches().empty())
        evaluator->setInputs(m_settings, m_piece->piece.pullInput());
    evaluator->run();
    return *evaluator;
}

void Regime::use(std::optional<std::size_t> slidesOn)
{
    if (!m_pieces.contains(slidesOn))
        m_pieces.emplace(slidesOn, Evaluators{SmoothPiece(m_system, slidesOn)});
    m_piece = &m_pieces.at(slidesOn);
    m_slidesOn = slidesOn;
}

void Regime::rates(double time, StateView state, double* result)
{
    const Evaluator<double>& evaluator = run(m_piece->rates, &SmoothPiece::rates, state, time);
    for (std::size_t i = 0; i < state.size(); ++i)
        result[i] = evaluator.output(i);
}

void Regime::timeDerivative(double time, StateView state, double* result)
{
    std::ranges::copy(run(m_piece->timeDerivative, &SmoothPiece::timeDerivative, state, time).outputs(), result);
}

Linearisation Regime::linearise(StateView state, double time, double pull)
{
    m_settings[0] = pull;
    const Evaluator<double>& evaluator = run(m_piece->jacobian, &SmoothPiece::ratesAndJacobian, state, time);
    m_settings[0] = 0;
    return linearisationFrom(evaluator, state.size());
}

const Evaluator<Interval>& Regime::rateBounds(StateView state, double time)
{
    std::ranges::transform(state, m_box.begin(), roundingOf);
    return run(m_piece->rateBounds, &SmoothPiece::rates, m_box, roundingOf(time));
}

void Regime::project(State& state, double time)
{
    if (!m_slidesOn)
        return;
    const Evaluator<double>& evaluator = run(m_piece->rates, &SmoothPiece::rates, state, time);
    for (std::size_t i = 0; i < state.size(); ++i) {
        // Where a branch is undefined so are the rates, and the run ends at a state that can still be shown.
        if (const double correction = evaluator.output(state.size() + i); std::isfinite(correction))
            state[i] -= correction;
    }
}

bool Regime::mayMissAPulse(const Knot& from, double h)
{
    const Structure& structure = m_system.structure();
    if (structure.pulses.empty())
        return false;
    for (std::size_t i = 0; i < m_box.size(); ++i)
        m_box[i] = Range{from.state[i], from.state[i]}.including(from.state[i] +
                                                                 (structure.isClock[i] ? h * from.rate[i] : 0));
    const std::vector<Interval> phases =
        run(m_piece->phaseBounds, &SmoothPiece::phases, m_box, Interval(from.time, from.time + h)).outputs();
    return std::ranges::any_of(phases, [](const Interval& phase) { return phase.width() > 1; });
}

const Evaluator<double>& Regime::levels(StateView state, double time)
{
    return run(m_piece->levels, &SmoothPiece::levels, state, time);
}

const Evaluator<Interval>& Regime::levelBounds(const Box& box, Range times)
{
    return run(m_piece->levelBounds, &SmoothPiece::levels, box, Interval(times));
}

Box Regime::cellsAt(const Knot& knot)
{
    Box cells = m_cells;
    std::ranges::transform(knot.state, m_box.begin(), roundingOf);
    const Evaluator<Interval>& bounds = levelBounds(m_box, roundingOf(knot.time));
    for (std::size_t i = 0; i < cells.size(); ++i) {
        // A piece may begin a hair outside its cell.
        if (const Interval& level = bounds.output(i); level.isBounded())
            cells[i] = {std::min(cells[i].low, level.centre()) - level.width(),
                        std::max(cells[i].high, level.centre()) + level.width()};
    }
    return cells;
}

double Regime::nearestBoundary(std::size_t index, double level) const
{
    return switches()[index].isStaircase ? std::round(level) : 0;
}

/// Gives each switch that is not decided the mode of its level. That can depend on the modes of earlier ones.
void Regime::adopt(const Decisions& decisions, StateView state, double time, std::optional<std::size_t> slidesOn)
{
    const std::size_t count = switches().size();
    use(std::nullopt);
    for (const auto side : {&Range::high, &Range::low}) {
        std::copy_n(m_settings.begin() + firstMode, count, m_settings.end() - std::ssize(switches()));
        State before;
        for (std::size_t pass = 0; pass <= count && before != m_settings && (slidesOn || side == &Range::low); ++pass) {
            before = m_settings;
            const Evaluator<double>& values = levels(state, time);
            for (std::size_t i = 0; i < count; ++i)
                m_settings[firstMode + i] =
                    decisions[i] ? decisions[i].value_or(Range()).*side : modeOf(switches()[i], values.output(i));
        }
    }
    if (slidesOn)
        m_settings[1] = nearestBoundary(*slidesOn, levels(state, time).output(*slidesOn));
    use(slidesOn);
}

/// The switches that change where this one does, such as sign(v) and abs(v), each with its modes below and above.
/// There are none unless the state is on the switch.
std::vector<std::pair<std::size_t, Range>> Regime::sidesOf(std::size_t index, bool isReached,
                                                           const Decisions& decisions, StateView state, double time)
{
    const State values = levels(state, time).outputs();
    const std::size_t width = state.size() + 1;
    const auto gradient = [&](std::size_t i) {
        return StateView(values).subspan(values.size() / (width + 1) + i * width, width);
    };
    const auto height = [&](std::size_t i) { return std::abs(values[i] - nearestBoundary(i, values[i])); };
    std::ranges::transform(state, m_box.begin(), roundingOf);
    const Evaluator<Interval>& bounds = levelBounds(m_box, roundingOf(time));
    const auto rounding = [&](std::size_t i) {
        return bounds.output(i).isBounded() ? 4 * bounds.output(i).width() : 0;
    };

    std::vector<std::pair<std::size_t, Range>> sides;
    if (decisions[index] || !std::isfinite(values[index]) || (!isReached && height(index) > rounding(index)))
        return sides;
    for (std::size_t i = 0; i < switches().size(); ++i) {
        const double factor = i == index ? 1 : factorBetween(gradient(index), gradient(i));
        if (decisions[i] || factor == 0 || !(height(i) <= 2 * std::abs(factor) * height(index) + rounding(i)))
            continue;
        const Range modes =
            switches()[i].isStaircase ? Range{std::round(values[i]) - 1, std::round(values[i])} : Range{-1, 1};
        sides.emplace_back(i, factor > 0 ? modes : Range{modes.high, modes.low});
    }
    return sides;
}

/// Asks both branches of a switch which way they move its level.
bool Regime::decide(std::size_t index, bool isReached, Decisions& decisions, StateView state, double time)
{
    const std::optional<std::size_t> slidesOn = m_slidesOn;
    const auto sides = sidesOf(index, isReached, decisions, state, time);
    if (sides.empty())
        return true;
    const auto with = [&](double Range::*below, double Range::*above) {
        Decisions trial = decisions;
        for (const auto& [i, modes] : sides)
            trial[i] = {modes.*below, modes.*above};
        return trial;
    };
    const auto speedOn = [&](double Range::*side) {
        adopt(with(side, side), state, time, slidesOn);
        m_adjacent.push_back(m_settings);
        State velocity(state.size() + 1, 1.0);
        rates(time, state, velocity.data());
        const State values = levels(state, time).outputs();
        const std::size_t first = values.size() / (velocity.size() + 1) + index * velocity.size();
        return std::inner_product(velocity.begin(), velocity.end(), &values[first], 0.0);
    };
    const double below = speedOn(&Range::low);
    const double above = speedOn(&Range::high);
    const bool jumps = std::ranges::any_of(sides, [this](const auto& side) { return switches()[side.first].jumps; });
    const bool slides = jumps && below >= 0 && above <= 0 && below > above;
    if (slides && slidesOn)
        return false;
    // Where both sides lead away, or neither leads anywhere, the switch keeps the value that it was typed to have.
    if (slides)
        decisions = with(&Range::low, &Range::high);
    else if (below > 0 && above > 0)
        decisions = with(&Range::high, &Range::high);
    else if (below < 0 && above < 0)
        decisions = with(&Range::low, &Range::low);
    adopt(decisions, state, time, slides ? index : slidesOn);
    return true;
}

bool Regime::enter(State& state, double time, std::optional<std::size_t> reached)
{
    const std::size_t count = switches().size();
    if (count == 0)
        return true;
    // The time's switches are sure to be passed. A switch that is slid along then says how the others are approached.
    const std::optional<std::size_t> slidBefore = reached ? m_slidesOn : std::nullopt;
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return std::pair(switches()[i].isOfState, i != slidBefore); });
    Decisions decisions(count);
    m_adjacent.clear();
    adopt(decisions, state, time, std::nullopt);
    for (const std::size_t i : order) {
        if (!decide(i, i == reached || i == slidBefore, decisions, state, time))
            return false;
    }
    const auto isSlidOn = [](const std::optional<Range>& modes) { return modes && modes->low != modes->high; };
    // One that was decided later may have let go of it.
    if (const std::optional<std::size_t> sliding = m_slidesOn) {
        std::ranges::replace_if(decisions, isSlidOn, std::optional<Range>());
        adopt(decisions, state, time, std::nullopt);
        decide(*sliding, true, decisions, state, time);
    }
    project(state, time);

    m_cells.clear();
    for (std::size_t i = 0; i < (m_slidesOn ? 2 : 1) * count; ++i)
        m_cells.push_back(isSlidOn(decisions[i % count]) ? Range{-infinity, infinity}
                                                         : cellOf(switches()[i % count], m_settings[firstMode + i]));
    if (m_slidesOn)
        m_cells.insert(m_cells.end(), {{0, infinity}, {-infinity, 0}});
    return true;
}

bool Regime::slideOn(std::size_t index, State& state, StateView scale)
{
    adopt(Decisions(switches().size()), state, 0, std::nullopt);
    const double boundary = nearestBoundary(index, levels(state, 0).output(index));
    const auto height = [&](StateView point) {
        const Evaluator<double>& values = levels(point, 0);
        Linearisation local{State(point.size()), Matrix(point.size())};
        local.value[0] = values.output(index) - boundary;
        for (std::size_t i = 0; i < point.size(); ++i)
            local.jacobian(0, i) = values.output(switches().size() + index * (point.size() + 1) + i);
        return local;
    };
    state = snappedToAxes(newton(height, state, scale, {.mostIterations = 20}).point, scale);
    return enter(state, 0) && m_slidesOn;
}

std::vector<Linearisation> Regime::adjacentBranches(StateView state)
{
    use(std::nullopt);
    std::vector<Linearisation> branches;
    for (const State& settings : m_adjacent) {
        m_settings = settings;
        branches.push_back(linearise(state, 0));
    }
    return branches;
}

} // namespace phaselab
