#include "core/model/structure.h"

#include "core/numeric/box.h"

#include <numbers>

namespace phaselab {

namespace {

/// What a register depends on.
struct Dependence {
    /// Between switchings.
    bool onState = false;
    bool onTime = false;
    bool onClock = false;
};

std::optional<double> constantIn(const Program& program, NodeId id)
{
    return id >= program.inputCount() && id < program.firstResult()
               ? std::optional(program.constants()[id - program.inputCount()])
               : std::nullopt;
}

/// The least period that is a multiple of both, or 0 if they have no small one.
double commonPeriod(double a, double b)
{
    constexpr int mostRepeats = 24;
    for (int repeats = 1; repeats <= mostRepeats; ++repeats) {
        const double others = repeats * a / b;
        if (std::abs(others - std::round(others)) < 100 * tolerance::longRounding * others)
            return repeats * a;
    }
    return 0;
}

/// A slope is that of a register which is linear in the variable but for periodic terms, and NaN for any other.
double slopeOf(const Program& rates, const Program::Instruction& instruction, const State& slopes)
{
    const auto& [op, from] = instruction;
    const auto [a, b, c] = std::tuple(slopes[from[0]], slopes[from[1]], slopes[from[2]]);
    if (a == 0 && b == 0 && c == 0)
        return 0;
    const double first = constantIn(rates, from[0]).value_or(notANumber);
    const double second = constantIn(rates, from[1]).value_or(notANumber);
    switch (op) {
    case Op::Negate: return -a;
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a == 0 ? first * b : a * second;
    case Op::Divide: return a / second;
    default: return notANumber;
    }
}

double periodOf(const Program& rates, std::size_t variable, const std::string& name)
{
    constexpr double turn = 2 * std::numbers::pi;
    if (!rates.reads(variable))
        return name == "θ" || name == "theta" ? turn : 0;
    State slopes(rates.firstResult());
    slopes[variable] = 1;
    std::optional<double> period;
    for (const Program::Instruction& instruction : rates.instructions()) {
        const auto& [op, from] = instruction;
        const double ofFunction = op == Op::Sin || op == Op::Cos ? turn
                                  : op == Op::Tan                ? turn / 2
                                  : op == Op::Mod                ? constantIn(rates, from[1]).value_or(0)
                                                                 : 0;
        const double own = std::abs(ofFunction / slopes[from[0]]);
        if (std::isnormal(own))
            period = period ? commonPeriod(*period, own) : own;
        slopes.push_back(std::isnormal(own) ? 0 : slopeOf(rates, instruction, slopes));
    }
    return std::ranges::all_of(rates.outputs(), [&](NodeId id) { return slopes[id] == 0; }) ? period.value_or(0) : 0;
}

bool hasEdge(Op op, std::optional<double> exponent)
{
    return op == Op::Sqrt || op == Op::Asin || op == Op::Acos ||
           (op == Op::Power && exponent > 0 && exponent != std::floor(exponent.value_or(0)));
}

bool canPulse(Op op, std::optional<double> exponent, Dependence first, Dependence second)
{
    switch (op) {
    case Op::Sin:
    case Op::Cos:
    case Op::Tan:
    case Op::Atan:
    case Op::Sinh:
    case Op::Cosh:
    case Op::Tanh:
    case Op::Exp:
    case Op::Erf: return first.onClock;
    case Op::Divide: return second.onClock;
    case Op::Power: return second.onClock || (first.onClock && !Range{0, 4}.contains(exponent.value_or(-1)));
    default: return false;
    }
}

} // namespace

Structure structureOf(const Program& rates, const std::vector<std::string>& variables)
{
    Structure structure;
    std::vector<Dependence> of(rates.firstResult());
    for (std::size_t i = 0; i < variables.size(); ++i) {
        structure.isClock.push_back(constantIn(rates, rates.outputs()[i]).value_or(0) != 0);
        structure.periods.push_back(periodOf(rates, i, variables[i]));
        of[i] = {true, false, structure.isClock[i]};
    }
    of[variables.size()] = {false, true, true};

    for (const auto& [op, from] : rates.instructions()) {
        const std::size_t index = of.size() - rates.firstResult();
        const auto [a, b, c] = std::tuple(of[from[0]], of[from[1]], of[from[2]]);
        const auto both = [](Dependence p, Dependence q) {
            return Dependence{p.onState || q.onState, p.onTime || q.onTime, p.onClock || q.onClock};
        };
        const Dependence level = op == Op::Select ? a : both(a, b);
        const bool hasKink = op == Op::Abs || op == Op::Min || op == Op::Max;
        const bool jumps = isStep(op) || op == Op::Mod || op == Op::Atan2 || op == Op::Select;
        if ((hasKink || jumps) && (level.onState || level.onTime))
            structure.switches.push_back({index, op == Op::Floor || op == Op::Mod, jumps, level.onState});
        if (hasEdge(op, constantIn(rates, from[1])))
            structure.edges.push_back(index);
        if (canPulse(op, constantIn(rates, from[1]), a, b)) {
            structure.pulses.push_back(index);
            structure.hasSharpPulses = structure.hasSharpPulses || (op != Op::Sin && op != Op::Cos);
        }
        of.push_back(isStep(op) || op == Op::Within ? Dependence() : op == Op::Select ? both(b, c) : level);
    }
    return structure;
}

} // namespace phaselab
