#include "core/formula/derivative.h"

#include <map>
#include <mutex>
#include <numbers>

namespace phaselab {
namespace {

Formula chain(Formula outer, Formula inner)
{
    return apply(Op::ChainProduct, outer, inner);
}

/// The slope of `y`, a function of the one operand `a`.
Formula slope(Formula y, Formula a)
{
    switch (y.op()) {
    case Op::Sin: return apply(Op::Cos, a);
    case Op::Cos: return -apply(Op::Sin, a);
    case Op::Tan: return 1 + square(y);
    case Op::Asin: return 1 / sqrt(1 - square(a));
    case Op::Acos: return -1 / sqrt(1 - square(a));
    case Op::Atan: return 1 / (1 + square(a));
    case Op::Sinh: return apply(Op::Cosh, a);
    case Op::Cosh: return apply(Op::Sinh, a);
    case Op::Tanh: return 1 / square(apply(Op::Cosh, a));
    case Op::Exp: return y;
    case Op::Expm1: return apply(Op::Exp, a);
    case Op::Log: return 1 / a;
    case Op::Log10: return std::numbers::log10e / a;
    case Op::Sqrt: return 0.5 / y;
    case Op::Erf: return 2 * std::numbers::inv_sqrtpi * apply(Op::Exp, -square(a));
    case Op::Abs: return apply(Op::Sign, a);
    default: return y.graph().constant(0);
    }
}

/// The derivative of `y`, given those of its operands.
Formula differentiate(Formula y, Formula da, Formula db, Formula dc)
{
    const Formula a = y.operand(0);
    const Formula b = y.operand(1);
    switch (y.op()) {
    case Op::Negate: return -da;
    case Op::Add: return da + db;
    case Op::Subtract: return da - db;
    case Op::Multiply:
    case Op::ChainProduct: return chain(b, da) + chain(a, db);
    case Op::Divide: return (da - chain(y, db)) / b;
    case Op::Power: return chain(b * apply(Op::Power, a, b - 1), da) + chain(chain(y, apply(Op::Log, a)), db);
    case Op::Atan2: return (chain(b, da) - chain(a, db)) / (square(a) + square(b));
    case Op::Min: return select(isLess(b, a), db, da);
    case Op::Max: return select(isLess(a, b), db, da);
    case Op::Mod: return da - chain(apply(Op::Floor, a / b), db);
    case Op::Select: return select(a, db, dc);
    default: return chain(slope(y, a), da);
    }
}

} // namespace

Formulas jacobianOf(const Formulas& formulas, const Formulas& inputs)
{
    Graph& graph = inputs.front().graph();
    const Formula zero = graph.constant(0);
    const Formulas parts = partsOf(formulas);
    Formulas jacobian(formulas.size() * inputs.size());
    for (std::size_t column = 0; column < inputs.size(); ++column) {
        Formulas derivatives(parts.back().id() + 1, zero);
        for (const Formula part : parts) {
            std::array<Formula, 3> ofOperands{zero, zero, zero};
            for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(part.op())); ++i)
                ofOperands[i] = derivatives[part.operand(i).id()];
            if (part == inputs[column])
                derivatives[part.id()] = graph.constant(1);
            else if (ofOperands != std::array{zero, zero, zero})
                derivatives[part.id()] = differentiate(part, ofOperands[0], ofOperands[1], ofOperands[2]);
        }
        for (std::size_t row = 0; row < formulas.size(); ++row)
            jacobian[row * inputs.size() + column] = derivatives[formulas[row].id()];
    }
    return jacobian;
}

Formulas withJacobian(const Formulas& formulas, const Formulas& inputs)
{
    return concatenated(formulas, jacobianOf(formulas, inputs));
}

Formula derivativeOf(Formula formula, Formula input)
{
    return jacobianOf({formula}, {input}).front();
}

const Program& taylorCoefficientsOf(Op op)
{
    static std::mutex mutex;
    static std::map<Op, Program> programs;
    const std::scoped_lock lock(mutex);
    if (!programs.contains(op)) {
        Graph graph;
        Formulas coefficients{apply(op, graph.input(0), graph.input(1))};
        Formula derivative = coefficients.front();
        double factorial = 1;
        for (std::size_t order = 1; order <= highestTaylorOrder; ++order) {
            derivative = derivativeOf(derivative, graph.input(0));
            factorial *= static_cast<double>(order);
            coefficients.push_back(derivative / factorial);
        }
        programs.emplace(op, Program(coefficients, 2));
    }
    return programs.at(op);
}

} // namespace phaselab
