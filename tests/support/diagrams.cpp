#include "tests/support/diagrams.h"

#include "core/results/sweep.h"

#include <QStringList>

namespace phaselab::test {

Diagram diagramOf(const Scene& scene)
{
    return resultOf(sweepFor(scene, std::nullopt)).diagrams[0];
}

Diagram diagramOf(const std::string& equations, Range range, const Box& window)
{
    Scene scene = sceneOf(equations, {{"p", range.at(0.77)}});
    scene.home = window;
    scene.view.sweep = {{"p", range}};
    return diagramOf(scene);
}

QString kindsOf(const Diagram& diagram)
{
    QStringList titles;
    for (const Bifurcation& each : diagram.bifurcations)
        titles << QString::fromStdString(titleOf(each));
    return titles.join(", ");
}

State valuesOf(const Diagram& diagram)
{
    State values;
    for (const Bifurcation& each : diagram.bifurcations)
        values.push_back(each.point.value);
    return values;
}

State pointsOf(const Diagram& diagram, Bifurcation::Kind kind)
{
    State numbers;
    for (const Bifurcation& each : diagram.bifurcations) {
        if (each.kind == kind) {
            numbers.push_back(each.point.value);
            numbers.insert(numbers.end(), each.point.state.begin(), each.point.state.end());
        }
    }
    return numbers;
}

State unmarkedChangesOf(const Diagram& diagram, Range range)
{
    State marked = valuesOf(diagram);
    marked.insert(marked.end(), {range.low, range.high});
    State unmarked;
    for (const Branch& branch : diagram.branches) {
        const BranchPoint* last = nullptr;
        for (const BranchPoint& point : branch.points) {
            const auto isHere = [&](double value) {
                const Range between = Range{last->value, last->value}.including(point.value);
                return value > between.low - 1e-5 * range.width() && value < between.high + 1e-5 * range.width();
            };
            if (point.isStable && last != nullptr && point.isStable != last->isStable &&
                std::ranges::none_of(marked, isHere))
                unmarked.push_back(point.value);
            last = point.isStable ? &point : last;
        }
    }
    return unmarked;
}

} // namespace phaselab::test
