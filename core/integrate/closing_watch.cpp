#include "core/integrate/closing_watch.h"

#include "core/integrate/orbit.h"

#include <numeric>

namespace phaselab {

namespace {

// Of how far a variable gets from its start: ten times the error of a turn, and as little drift as passes for a
// steady swing.
constexpr double closingGap = 1e-6;
constexpr double overshoot = 0.03; // Of a usual step.

Formula dot(const Formulas& a, const Formulas& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), a[0].graph().constant(0));
}

} // namespace

ClosingWatch watchForClosing(const RecordedStep& step, std::span<const Formula> periods, std::size_t first)
{
    Graph& graph = step.h.graph();
    const std::size_t size = step.from.size();
    const Formula hasClosed = graph.input(first);
    Formulas reach = graph.inputs(first + 1, size);
    Formulas normal = graph.inputs(first + 1 + size, size);
    const Formulas start = graph.inputs(first + 1 + 2 * size, size);
    const Formulas weights = graph.inputs(first + 1 + 3 * size, size);

    // Both ends as offsets from the start, or from where an angle repeats it.
    Formulas from;
    Formulas to;
    for (std::size_t i = 0; i < size; ++i) {
        Formula origin = start[i];
        if (!periods[i].is(0))
            origin = origin + periods[i] * apply(Op::Floor, 0.5 + (step.from[i] - origin) / periods[i]);
        from.push_back(step.from[i] - origin);
        to.push_back(step.to[i] - origin);
        reach[i] = apply(Op::Max, reach[i], abs(from[i]));
        normal[i] = select(isZero(step.time), weights[i] * step.fromRate[i], normal[i]);
    }
    const Formula below = dot(normal, from);
    const Formula above = dot(normal, to);
    const Formula speed = dot(normal, step.toRate);
    const Formula perHeight = 1.0 / (above - below);
    Formula fraction = -below * perHeight;
    // A step is so nearly straight that each round gains more than a digit.
    for (int round = 0; round < 3; ++round) {
        fraction = fraction - perHeight * hermite<Formula>(below, step.h * dot(normal, step.fromRate), above,
                                                           step.h * speed, fraction);
    }

    Formula closes = step.isKept * isLess(below, 0) * (1 - isLess(above, 0));
    for (std::size_t i = 0; i < size; ++i) {
        const Formula gap =
            hermite<Formula>(from[i], step.h * step.fromRate[i], to[i], step.h * step.toRate[i], fraction);
        closes = select(isLess(abs(gap), tiny + closingGap * reach[i]), closes, graph.constant(0));
    }
    const Formula approaches = step.isKept * isLess(above, 0) * isLess(-speed, 0);
    return {select(approaches, apply(Op::Min, step.nextH, overshoot * step.nextH - above / speed), step.nextH),
            concatenated(concatenated({apply(Op::Max, hasClosed, closes)}, reach), normal)};
}

State closingWatchAt(StateView start, StateView scale)
{
    State inputs(1 + 2 * start.size());
    inputs.insert(inputs.end(), start.begin(), start.end());
    for (const double width : scale)
        inputs.push_back(1 / (width * width));
    return inputs;
}

} // namespace phaselab
