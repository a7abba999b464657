#include "core/equilibria/stability_function.h"

#include "core/integrate/step_map.h"

#include <algorithm>

namespace phaselab {

namespace {

struct ComplexFormula {
    Formula re;
    Formula im;

    Formula norm() const { return square(re) + square(im); }
};

ComplexFormula operator*(const ComplexFormula& a, const ComplexFormula& b)
{
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

ComplexFormula operator/(const ComplexFormula& a, const ComplexFormula& b)
{
    const ComplexFormula top = a * ComplexFormula{b.re, -b.im};
    return {top.re / b.norm(), top.im / b.norm()};
}

/// An operation that has no complex form here takes the real parts, and the comparison with real steps then fails.
ComplexFormula continued(Op op, const ComplexFormula& a, const ComplexFormula& b, const ComplexFormula& c)
{
    constexpr int highestPower = 16;
    const Formula zero = a.re.graph().constant(0);
    switch (op) {
    case Op::Negate:
    case Op::Add:
    case Op::Subtract: return {apply(op, a.re, b.re), apply(op, a.im, b.im)};
    case Op::Multiply:
    case Op::ChainProduct: return a * b;
    case Op::Divide: return a / b;
    case Op::Abs: return {sqrt(a.norm()), zero};
    case Op::Exp: return {apply(op, a.re) * apply(Op::Cos, a.im), apply(op, a.re) * apply(Op::Sin, a.im)};
    case Op::Select: return {select(a.re, b.re, c.re), select(a.re, b.im, c.im)};
    default: break;
    }
    ComplexFormula power = a;
    for (int exponent = 1; op == Op::Power && exponent <= highestPower; ++exponent, power = power * a) {
        if (b.re.is(exponent))
            return power;
    }
    return {apply(op, a.re, b.re, c.re), zero};
}

/// The system with the rates `matrix` x.
System linearSystem(const System& system, const Matrix& matrix)
{
    Model model = system.model();
    Graph graph;
    Formulas rates(matrix.size(), graph.constant(0));
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        for (std::size_t j = 0; j < matrix.size(); ++j)
            rates[i] = rates[i] + matrix(i, j) * graph.input(j);
    }
    model.rates = Program(rates, model.rates.inputCount());
    model.recordings = std::make_shared<Recordings>();
    return {std::make_shared<const Model>(std::move(model)), system.parameters()};
}

/// With λ = 1 and a complex step z, the Jacobian at 0 gives X = a x + b x₋.
Program amplificationFrom(const StepMap& map)
{
    Graph graph;
    const ComplexFormula zero{graph.constant(0), graph.constant(0)};
    const Program& step = map.nextAndJacobian();
    std::vector<ComplexFormula> registers(step.inputCount(), zero);
    registers[map.hInput()] = registers[map.phiInput()] = {graph.input(0), graph.input(1)};
    for (const double constant : step.constants())
        registers.push_back({graph.constant(constant), zero.im});
    for (const auto& [op, from] : step.instructions())
        registers.push_back(continued(op, registers[from[0]], registers[from[1]], registers[from[2]]));
    const std::size_t n = map.size();
    const ComplexFormula both = registers[step.outputs()[n]];
    if (map.firstStep() == nullptr)
        return {Formulas{both.norm()}, 2};

    // The roots of μ² = a μ + b are (a ± √d)/2.
    const ComplexFormula b = registers[step.outputs()[n + n * n]];
    const ComplexFormula a{both.re - b.re, both.im - b.im};
    const ComplexFormula squared = a * a;
    const ComplexFormula d{squared.re + 4 * b.re, squared.im + 4 * b.im};
    const Formula size = sqrt(d.norm());
    const Formula cross = apply(Op::Max, a.norm() * size + squared.re * d.re + squared.im * d.im, zero.re);
    return {Formulas{(a.norm() + size + sqrt(2 * cross)) / 4}, 2};
}

/// Couples all the variables, with entries of both signs that are in no simple proportion.
Matrix trialMatrix(std::size_t size, double turn)
{
    Matrix matrix(size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j)
            matrix(i, j) = (i < j   ? turn
                            : i > j ? -turn
                                    : -1) *
                           (0.6 + 0.3 * std::sin(static_cast<double>(1 + 3 * i + 7 * j)));
    }
    return matrix;
}

} // namespace

std::optional<Program> amplificationOf(const System& system, const std::function<Scheme(const Model&)>& schemeFor)
{
    constexpr double same = 1e-6; // Of a multiplier: above its rounding near a double root.
    const System test = linearSystem(system, Matrix(system.size()).shifted(-1));
    const Program amplification = amplificationFrom(StepMap(test, schemeFor(test.model())));
    for (const double turn : {0.3, 1.7}) {
        const Matrix matrix = trialMatrix(system.size(), turn).shifted(turn);
        const System trial = linearSystem(system, matrix);
        const Scheme scheme = schemeFor(trial.model());
        const StepMap map(trial, scheme);
        for (const double h : {0.2, 1.3, 7.0}) {
            const StepSize size = stepSize(h, scheme.takesQ() ? 0.3 : 0);
            double expected = 0;
            for (const Complex value : eigenvalues(matrix).value_or(Spectrum()))
                expected = std::max(expected, std::sqrt(evaluate(amplification, State{size.phi * value.real(),
                                                                                      size.phi * value.imag()})[0]));
            const std::optional<Linearisation> step = StepEvaluator(map, size).linearise(State(system.size()));
            const std::optional<Spectrum> multipliers = step ? multipliersOf(*step) : std::nullopt;
            if (!multipliers || !(std::abs(spectralRadius(*multipliers) - expected) < same * expected))
                return std::nullopt;
        }
    }
    return amplification;
}

} // namespace phaselab
