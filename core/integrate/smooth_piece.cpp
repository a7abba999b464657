#include "core/integrate/smooth_piece.h"

#include "core/formula/derivative.h"

#include <numbers>

namespace phaselab {

namespace {

Formula clamped(Formula value, double limit)
{
    Graph& graph = value.graph();
    return apply(Op::Min, apply(Op::Max, value, graph.constant(-limit)), graph.constant(limit));
}

Formula levelOf(Op op, Formula a, Formula b)
{
    if (op == Op::Mod)
        return a / b;
    return operandCount(op) == 2 && op != Op::Atan2 ? a - b : a;
}

Formula onBranch(Op op, Formula mode, Formula a, Formula b, Formula c)
{
    switch (op) {
    case Op::Floor:
    case Op::Sign: return mode;
    case Op::Heaviside: return apply(op, mode);
    case Op::Abs: return mode * a;
    case Op::Mod: return a - mode * b;
    case Op::Min: return select(isLess(mode, 0), a, b);
    case Op::Max: return select(isLess(mode, 0), b, a);
    case Op::Select: return select(mode, b, c);
    case Op::Atan2: {
        // Turned by a right angle, so that its cut lies on the other side of the switch.
        const Formula side = select(isLess(mode, 0), mode, mode.graph().constant(1));
        return side * (std::numbers::pi / 2 - apply(op, b, side * a));
    }
    default: return apply(op, mode, mode.graph().constant(0));
    }
}

Formula phaseOf(Op op, Formula a, Formula b)
{
    constexpr double flat = 46;      // Beyond it an exponential is below rounding, or dwarfs all else.
    constexpr double smallest = 700; // The logarithm of the smallest number.
    switch (op) {
    case Op::Sin:
    case Op::Cos:
    case Op::Tan: return a / 4;
    case Op::Atan: return apply(Op::Atan, a);
    case Op::Erf: return clamped(a, std::sqrt(flat)) / 2;
    case Op::Divide: return clamped(apply(Op::Log, abs(b)), smallest) / 2;
    case Op::Power: return clamped(b * apply(Op::Log, abs(a)), isLess(b, 0).is(1) ? smallest : flat) / 4;
    default: return clamped(a, flat) / 4;
    }
}

bool isAsTyped(const System& system)
{
    return system.structure().switches.empty() && system.structure().edges.empty();
}

} // namespace

SmoothPiece::Parts SmoothPiece::branch(const Formulas& at, const Formulas& modes) const
{
    const Structure& structure = m_system.structure();
    Parts parts;
    parts.rates =
        m_system.rates()(at, [&](std::size_t index, Op op, Formula a, Formula b, Formula c) -> std::optional<Formula> {
            if (const std::size_t next = parts.levels.size();
                next < modes.size() && structure.switches[next].instruction == index) {
                parts.levels.push_back(levelOf(op, a, b));
                return onBranch(op, modes[next], a, b, c);
            }
            if (std::ranges::binary_search(structure.pulses, index))
                parts.phases.push_back(phaseOf(op, a, b));
            if (!std::ranges::binary_search(structure.edges, index))
                return std::nullopt;
            return apply(
                op, op == Op::Asin || op == Op::Acos ? clamped(a, 1) : apply(Op::Max, a, a.graph().constant(0)), b);
        });
    return parts;
}

Program SmoothPiece::record(const std::string& name,
                            const std::function<Formulas(const Parts&, const Formulas&)>& outputs) const
{
    const std::size_t size = m_system.size();
    const std::size_t count = m_system.structure().switches.size();
    const std::size_t firstModeInput = pullInput() + 2;
    return m_system.record(name + " of piece " + (m_slidesOn ? std::to_string(*m_slidesOn) : ""), [&](Graph& graph) {
        const Formulas at = graph.inputs(0, size + 1);
        Parts parts = branch(at, graph.inputs(firstModeInput, count));
        if (m_slidesOn) {
            const Parts above = branch(at, graph.inputs(firstModeInput + count, count));
            const Formula level = parts.levels[*m_slidesOn];
            const Formulas gradient = jacobianOf({level}, at);
            Formula fromBelow = gradient[size];
            Formula fromAbove = gradient[size];
            for (std::size_t i = 0; i < size; ++i) {
                fromBelow = fromBelow + gradient[i] * parts.rates[i];
                fromAbove = fromAbove + gradient[i] * above.rates[i];
            }
            const Formula height = level - graph.input(pullInput() + 1);
            const Formula jump = fromBelow - fromAbove;
            for (std::size_t i = 0; i < size; ++i) {
                const Formula across =
                    select(isZero(jump), graph.constant(0), (parts.rates[i] - above.rates[i]) / jump);
                parts.rates[i] = parts.rates[i] - (fromBelow + graph.input(pullInput()) * height) * across;
                parts.offset.push_back(height * across);
            }
            parts.levels = concatenated(concatenated(parts.levels, above.levels), {fromBelow, fromAbove});
            parts.phases = concatenated(parts.phases, above.phases);
        }
        return Program(outputs(parts, at), firstModeInput + 2 * count);
    });
}

Program SmoothPiece::rates() const
{
    if (isAsTyped(m_system))
        return m_system.rates();
    return record("rates",
                  [](const Parts& parts, const Formulas& /*at*/) { return concatenated(parts.rates, parts.offset); });
}

Program SmoothPiece::ratesAndJacobian() const
{
    if (isAsTyped(m_system))
        return m_system.ratesAndJacobian();
    return record("jacobian", [](const Parts& parts, const Formulas& at) {
        return withJacobian(parts.rates, {at.begin(), at.end() - 1});
    });
}

Program SmoothPiece::timeDerivative() const
{
    return record("time derivative",
                  [](const Parts& parts, const Formulas& at) { return jacobianOf(parts.rates, {at.back()}); });
}

Program SmoothPiece::levels() const
{
    return record("levels", [](const Parts& parts, const Formulas& at) { return withJacobian(parts.levels, at); });
}

Program SmoothPiece::phases() const
{
    return record("phases", [](const Parts& parts, const Formulas& /*at*/) { return parts.phases; });
}

} // namespace phaselab
