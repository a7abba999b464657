#include "core/model/conserved.h"

#include "core/formula/derivative.h"
#include "core/formula/interval.h"
#include "core/formula/terms.h"
#include "core/language/printer.h"
#include "core/text/numbers.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace phaselab {

namespace {

constexpr double cancelled = 1e-12; // Of the numbers that went into an entry: what elimination leaves of a 0.

/// Linear combinations of the variables, in reduced echelon form.
class Span {
public:
    /// Returns whether the row adds to it.
    bool add(State row)
    {
        for (const auto& [pivot, known] : m_rows)
            eliminate(row, known, pivot);
        const auto first = std::ranges::find_if(row, [](double value) { return value != 0; });
        if (first == row.end())
            return false;
        const auto pivot = static_cast<std::size_t>(first - row.begin());
        row = moved(State(row.size()), 1 / row[pivot], row);
        row[pivot] = 1;
        for (auto& known : m_rows)
            eliminate(known.second, row, pivot);
        m_rows.emplace(pivot, row);
        return true;
    }

    std::size_t dimension() const { return m_rows.size(); }

    /// The one direction that is perpendicular to it and uses exactly the variables that have a bit in `used`.
    std::optional<State> normalUsing(unsigned used, std::size_t size) const
    {
        Span restricted;
        for (auto [pivot, row] : m_rows) {
            for (std::size_t i = 0; i < size; ++i)
                row[i] = (used >> i & 1U) != 0 ? row[i] : 0;
            restricted.add(row);
        }
        if (std::cmp_not_equal(restricted.dimension() + 1, std::popcount(used)))
            return std::nullopt;
        std::size_t free = 0;
        while ((used >> free & 1U) == 0 || restricted.m_rows.contains(free))
            ++free;
        State normal(size);
        normal[free] = 1;
        for (const auto& [pivot, row] : restricted.m_rows) {
            normal[pivot] = -row[free];
            if (normal[pivot] == 0)
                return std::nullopt;
        }
        return normal;
    }

private:
    static void eliminate(State& row, const State& other, std::size_t pivot)
    {
        const double factor = row[pivot];
        for (std::size_t i = 0; i < row.size(); ++i) {
            const double rest = row[i] - factor * other[i];
            row[i] = std::abs(rest) <= cancelled * std::abs(row[i]) ? 0 : rest;
        }
    }

    std::map<std::size_t, State> m_rows;
};

/// With its first weight positive, and its smallest of size 1.
State normalised(const State& weights)
{
    double least = infinity;
    for (const double weight : weights)
        least = weight != 0 ? std::min(least, std::abs(weight)) : least;
    const double first = *std::ranges::find_if(weights, [](double weight) { return weight != 0; });
    return moved(State(weights.size()), 1 / std::copysign(least, first), weights);
}

/// Totals come before differences, and short ones before long, as a chemist would choose them.
std::vector<State> combinationsBeyond(const System& system, Span known)
{
    const std::size_t size = system.size();
    const Program shares = system.derive("shares", [&](const Formulas& at) {
        Formulas all;
        for (const Term& term :
             termsOf(system.typedRates()(concatenated(at, at[0].graph().parameters())), {at.begin(), at.end() - 1}))
            all = concatenated(std::move(all), term.shares);
        return all;
    });
    const State values = evaluate(shares, {});
    Span changes;
    for (auto row = values.begin(); row != values.end() && changes.dimension() < size;
         row += static_cast<std::ptrdiff_t>(size))
        changes.add({row, row + static_cast<std::ptrdiff_t>(size)});

    std::vector<State> found;
    for (unsigned used = 1; used < 1U << size && changes.dimension() < size && allFinite(values); ++used) {
        if (const std::optional<State> normal = changes.normalUsing(used, size))
            found.push_back(normalised(*normal));
    }
    std::ranges::stable_sort(found, {}, [](const State& weights) {
        return std::pair(anyNegative(weights), -std::ranges::count(weights, 0.0));
    });
    std::vector<State> basis;
    std::ranges::copy_if(found, std::back_inserter(basis), [&](const State& weights) { return known.add(weights); });
    return basis;
}

std::string textOf(const State& weights, const std::vector<std::string>& variables)
{
    std::string text;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const std::string factor = exactText(roundedToDigits(std::abs(weights[i]), 10));
        if (weights[i] != 0)
            text.append(text.empty()     ? ""
                        : weights[i] < 0 ? " − "
                                         : " + ")
                .append(factor == "1" ? "" : factor + "·")
                .append(variables[i]);
    }
    return text;
}

bool hasJumps(const Formulas& parts)
{
    return std::ranges::any_of(
        parts, [](Formula part) { return isStep(part.op()) || part.op() == Op::Mod || part.op() == Op::Atan2; });
}

/// The derivative of a named quantity along the flow. A switch or a pulse that the quantity knows nothing of could act
/// where no sample falls, so it becomes one more input, and the derivative must vanish whatever its value.
Program changeOf(const System& system, std::size_t quantity, std::size_t freeInputs)
{
    return system.record("change of quantity " + std::to_string(quantity), [&](Graph& graph) {
        const Formulas at = graph.inputs(0, system.size() + 1);
        const Formula value = system.quantities()(at)[quantity];
        const Formulas parts = partsOf({&value, 1});
        const auto isKink = [](Formula part) {
            return part.op() == Op::Abs || part.op() == Op::Min || part.op() == Op::Max;
        };
        const bool isSmooth = !hasJumps(parts) && std::ranges::none_of(parts, isKink);
        const bool knowsTime =
            std::ranges::count(parts, at.back()) > 0 || std::ranges::count(system.structure().isClock, true) > 0;
        std::size_t freed = 0;
        Formulas rates = system.rates()(
            at, [&](std::size_t index, Op op, Formula a, Formula b, Formula c) -> std::optional<Formula> {
                const bool isSwitch = std::ranges::count(system.structure().switches, index, &Switch::instruction) > 0;
                if (!(isSmooth && isSwitch) &&
                    (knowsTime || !std::ranges::binary_search(system.structure().pulses, index)))
                    return std::nullopt;
                const Formula free = graph.input(at.size() + freed++ % freeInputs);
                return op == Op::Select ? select(isLess(free, 0), b, c) : isStep(op) ? free : apply(op, a, b, c) + free;
            });
        rates.push_back(graph.constant(1));
        const Formulas gradient = jacobianOf({value}, at);
        const auto isVariable = [&](Formula part) { return part.op() == Op::Input && part != at.back(); };
        const auto isFlat = [](Formula slope) { return slope.is(0); };
        const bool counts =
            std::ranges::any_of(parts, isVariable) && !std::all_of(gradient.begin(), gradient.end() - 1, isFlat);
        const Formula change =
            std::inner_product(gradient.begin(), gradient.end(), rates.begin(), graph.constant(counts ? 0 : 1));
        return Program(Formulas{change}, at.size() + freeInputs);
    });
}

/// An analytic function that is 0 to rounding at so many points is 0.
bool isConserved(const System& system, std::size_t quantity, Box region)
{
    constexpr std::size_t freeInputs = 3;
    constexpr std::size_t samples = 24;
    Evaluator<Interval> change(changeOf(system, quantity, freeInputs));
    region.push_back({0, 10});
    region.resize(region.size() + freeInputs, {-1, 1});
    const std::vector<State> points = spreadThrough(region, samples);
    std::size_t defined = 0;
    for (const double reach : {1.0, 10.0, 0.1, 1000.0}) {
        for (const State& point : points) {
            change.setInputs(moved(centreOf(region), reach, moved(point, -1, centreOf(region))));
            change.run();
            // A parameter such as 1/3 has its rounding too, which the bounds know nothing of.
            const Interval& bounds = change.output(0);
            if (bounds.isBounded() && !bounds.scaledAbout(bounds.centre(), 4).contains(0))
                return false;
            defined += bounds.isBounded() ? 1U : 0U;
        }
    }
    return defined >= samples / 4;
}

/// Its weights, if it is linear.
std::optional<State> weightsOf(const System& system, std::size_t quantity)
{
    const Program gradient = system.derive("gradient of quantity " + std::to_string(quantity), [&](const Formulas& at) {
        return jacobianOf({system.quantities()(at)[quantity]}, {at.begin(), at.end() - 1});
    });
    const bool isLinear =
        gradient.instructions().empty() && std::ranges::min(gradient.outputs()) >= gradient.inputCount();
    return isLinear ? std::optional(evaluate(gradient, {})) : std::nullopt;
}

} // namespace

std::vector<State> conservedCombinations(const System& system)
{
    return combinationsBeyond(system, {});
}

Conserved conservedBy(const System& system, const Box& home)
{
    constexpr std::size_t mostTried = 32;
    const Model& model = system.model();
    Conserved conserved;
    std::vector<std::size_t> named;
    Span known;
    std::string name = "conserved";
    for (std::size_t i = 0; i < std::min(model.quantityNames.size(), mostTried) && named.size() < maxVariables; ++i) {
        if (!isConserved(system, i, home))
            continue;
        named.push_back(i);
        name += " " + std::to_string(i);
        const std::string line = understood(
            *std::ranges::find(model.statements, model.quantityNames[i], &Statement::name), model.statements);
        conserved.quantities.push_back({model.quantityNames[i], line.substr(line.find(" = ") + 3)});
        if (const std::optional<State> weights = weightsOf(system, i))
            known.add(*weights);
    }
    State allWeights;
    for (const State& weights : combinationsBeyond(system, known)) {
        conserved.quantities.push_back({textOf(weights, model.variables), textOf(weights, model.variables)});
        allWeights.insert(allWeights.end(), weights.begin(), weights.end());
    }
    const auto recipe = [&](Graph& graph) {
        const Formulas at = graph.inputs(0, system.size() + 1);
        const Formulas parameters = graph.parameters();
        Formulas values;
        for (const std::size_t i : named)
            values.push_back(system.quantities()(at)[i]);
        for (auto weight = parameters.end() - std::ssize(allWeights); weight != parameters.end();
             weight += std::ssize(at) - 1)
            values.push_back(std::inner_product(at.begin(), at.end() - 1, weight, graph.constant(0)));
        Formulas sizes;
        for (const Formula value : values) {
            Formula size = graph.constant(0);
            for (const Formula variable : std::span(at).first(system.size()))
                size = size + abs(apply(Op::ChainProduct, variable, derivativeOf(value, variable)));
            sizes.push_back(apply(Op::Max, abs(value), size));
        }
        return Program(concatenated(values, sizes), at.size());
    };
    if (!conserved.quantities.empty())
        conserved.values = system.record(name + " and " + std::to_string(allWeights.size()), recipe, allWeights);
    return conserved;
}

} // namespace phaselab
