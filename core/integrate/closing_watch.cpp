#include "core/integrate/closing_watch.h"

#include "core/integrate/orbit.h"

namespace phaselab {

namespace {

// Of how far a variable gets from its start: twice the error of the cubic through a step, and as little drift as
// passes for a steady swing.
constexpr double closingGap = 1e-6;

Formula dot(const Formulas& a, const Formulas& b)
{
    Formula sum = a[0] * b[0];
    for (std::size_t i = 1; i < a.size(); ++i)
        sum = sum + a[i] * b[i];
    return sum;
}

} // namespace

Formulas watchForClosing(const RecordedStep& step, std::span<const Formula> periods, std::size_t first)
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
    const Formula perHeight = 1.0 / (above - below);
    Formula fraction = -below * perHeight;
    // A step is so nearly straight that each round gains more than a digit.
    for (int round = 0; round < 3; ++round) {
        fraction = fraction - perHeight * hermite<Formula>(below, step.h * dot(normal, step.fromRate), above,
                                                           step.h * dot(normal, step.toRate), fraction);
    }

    Formula closes = step.isKept * isLess(below, 0) * (1 - isLess(above, 0));
    for (std::size_t i = 0; i < size; ++i) {
        const Formula gap =
            hermite<Formula>(from[i], step.h * step.fromRate[i], to[i], step.h * step.toRate[i], fraction);
        closes = select(isLess(abs(gap), tiny + closingGap * reach[i]), closes, graph.constant(0));
    }
    return concatenated(concatenated({apply(Op::Max, hasClosed, closes)}, reach), normal);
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
