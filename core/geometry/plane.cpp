#include "core/geometry/plane.h"

#include "core/formula/batch.h"

namespace phaselab {

Program recordOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& inputs)>& outputs)
{
    const auto recipe = [&](Graph& graph) {
        Formulas inputs = graph.parameters();
        inputs.erase(inputs.begin(), inputs.end() - std::ssize(plane.slice));
        inputs.push_back(graph.constant(0));
        const Formula x = graph.input(0);
        const Formula y = graph.input(1);
        inputs[plane.horizontal] = plane.isPolar ? sqrt(square(x) + square(y)) : x;
        inputs[plane.vertical] = plane.isPolar ? apply(Op::Atan2, y, x) : y;
        return Program(outputs(inputs), 2);
    };
    return system.record(name + (plane.isPolar ? " round " : " on ") + std::to_string(plane.horizontal) +
                             std::to_string(plane.vertical),
                         recipe, plane.slice);
}

Program deriveOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& rates)>& outputs)
{
    return recordOnPlane(system, plane, name, [&](const Formulas& inputs) {
        const Formulas rates = concatenated(system.rates()(inputs), {inputs[0].graph().constant(1)});
        return outputs({rates[plane.horizontal], rates[plane.vertical]});
    });
}

Program velocityOn(const System& system, const Plane& plane)
{
    return deriveOnPlane(system, plane, "velocity", [&](const Formulas& rates) {
        const Formula x = rates[0].graph().input(0);
        const Formula y = rates[0].graph().input(1);
        const Formula growth = rates[0] / sqrt(square(x) + square(y));
        return plane.isPolar ? Formulas{growth * x - rates[1] * y, growth * y + rates[1] * x} : rates;
    });
}

Lattice::Lattice(const Plane& plane)
{
    const auto fraction = [](std::size_t step, double offset) {
        return (static_cast<double>(step) - offset) / static_cast<double>(side - 2);
    };
    for (std::size_t i = 0; i < side; ++i)
        m_diagonal[i] = plane.pointAt({fraction(i, 0.5377), fraction(i, 0.4619)});
}

std::vector<std::vector<double>> Lattice::sample(const Program& program) const
{
    static_assert(side * side % laneCount == 0);
    std::vector<std::vector<double>> values(program.outputs().size(), std::vector<double>(side * side));
    BatchEvaluator evaluator(program);
    for (std::size_t first = 0; first < side * side; first += laneCount) {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            evaluator.input(0)[lane] = m_diagonal[(first + lane) % side].x;
            evaluator.input(1)[lane] = m_diagonal[(first + lane) / side].y;
        }
        evaluator.run();
        for (std::size_t i = 0; i < values.size(); ++i)
            std::copy_n(evaluator.output(i).begin(), laneCount, &values[i][first]);
    }
    return values;
}

DirectionField sampleDirectionField(const System& system, const Plane& plane)
{
    const Lattice lattice(plane);
    std::vector<std::vector<double>> values = lattice.sample(velocityOn(system, plane));
    return {lattice, std::move(values[0]), std::move(values[1])};
}

} // namespace phaselab
