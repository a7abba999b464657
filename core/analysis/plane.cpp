#include "core/analysis/plane.h"

#include "core/formula/batch.h"

namespace phaselab {

Formulas velocityOnPlane(const System& system, const Plane& plane, Graph& graph)
{
    Formulas inputs = graph.constants(plane.slice);
    inputs.push_back(graph.constant(0));
    inputs[plane.horizontal] = graph.input(0);
    inputs[plane.vertical] = graph.input(1);
    Formulas rates = system.rates()(inputs);
    rates.push_back(graph.constant(1));
    return {rates[plane.horizontal], rates[plane.vertical]};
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
    static_assert(side % Batch::size == 0);
    std::vector<std::vector<double>> values(program.outputs().size(), std::vector<double>(side * side));
    Evaluator<Batch> evaluator(program);
    for (std::size_t column = 0; column < side; column += Batch::size) {
        for (std::size_t lane = 0; lane < Batch::size; ++lane)
            evaluator.input(0).lanes[lane] = point(column + lane).x;
        for (std::size_t row = 0; row < side; ++row) {
            const std::size_t first = index(column, row);
            evaluator.input(1) = Batch(point(first).y);
            evaluator.run();
            for (std::size_t i = 0; i < values.size(); ++i)
                std::copy_n(evaluator.output(i).lanes.begin(), Batch::size, &values[i][first]);
        }
    }
    return values;
}

DirectionField sampleDirectionField(const System& system, const Plane& plane)
{
    Graph graph;
    const Lattice lattice(plane);
    std::vector<std::vector<double>> values = lattice.sample(Program(velocityOnPlane(system, plane, graph), 2));
    return {lattice, std::move(values[0]), std::move(values[1])};
}

} // namespace phaselab
