#include "core/geometry/plane.h"

#include "core/formula/batch.h"

namespace phaselab {

Program deriveOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& velocity)>& outputs)
{
    const auto recipe = [&](Graph& graph) {
        Formulas inputs = graph.parameters();
        inputs.erase(inputs.begin(), inputs.end() - std::ssize(plane.slice));
        inputs.push_back(graph.constant(0));
        inputs[plane.horizontal] = graph.input(0);
        inputs[plane.vertical] = graph.input(1);
        const Formulas rates = concatenated(system.rates()(inputs), {graph.constant(1)});
        return Program(outputs({rates[plane.horizontal], rates[plane.vertical]}), 2);
    };
    return system.record(name + " on " + std::to_string(plane.horizontal) + std::to_string(plane.vertical), recipe,
                         plane.slice);
}

Point Lattice::point(std::size_t index) const
{
    const auto fraction = [](std::size_t step, double offset) {
        return (static_cast<double>(step) - offset) / static_cast<double>(side - 2);
    };
    return {m_across.at(fraction(index % side, 0.5377)), m_up.at(fraction(index / side, 0.4619))};
}

std::vector<std::vector<double>> Lattice::sample(const Program& program) const
{
    static_assert(side * side % laneCount == 0);
    std::array<Point, side> diagonal;
    for (std::size_t i = 0; i < side; ++i)
        diagonal[i] = point(index(i, i));

    std::vector<std::vector<double>> values(program.outputs().size(), std::vector<double>(side * side));
    BatchEvaluator evaluator(program);
    for (std::size_t first = 0; first < side * side; first += laneCount) {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            evaluator.input(0)[lane] = diagonal[(first + lane) % side].x;
            evaluator.input(1)[lane] = diagonal[(first + lane) / side].y;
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
    std::vector<std::vector<double>> values = lattice.sample(deriveOnPlane(system, plane, "velocity", std::identity()));
    return {lattice, std::move(values[0]), std::move(values[1])};
}

} // namespace phaselab
