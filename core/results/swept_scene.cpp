#include "core/results/swept_scene.h"

#include "core/scheme/registry.h"

namespace phaselab {

namespace {

SweptAxis axisOf(const Scene& scene, const SweptValue& swept)
{
    const auto found = std::ranges::find(scene.parameters, swept.parameter, &Parameter::name);
    SweptAxis axis{std::nullopt, swept.range.value_or(found == scene.parameters.end() ? scene.dtRange : found->range)};
    if (found != scene.parameters.end())
        axis.parameter = static_cast<std::size_t>(found - scene.parameters.begin());
    if (!axis.range.isDrawable())
        axis.range = axis.parameter ? Range{-1, 1} : Range{0.01, 10};
    return axis;
}

Box extentOf(const BranchPoint& point)
{
    return point.extent.empty() ? boxAround(point.state) : point.extent;
}

} // namespace

std::vector<std::size_t> SweptScene::shownSchemes() const
{
    std::vector<std::size_t> shown;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (choices[i].shown && choices[i].id != trueSolutionId)
            shown.push_back(i);
    }
    return shown;
}

std::string SweptScene::nameOf(std::size_t axis) const
{
    const std::optional<std::size_t> parameter = family.axes[axis].parameter;
    return parameter ? family.model->parameters[*parameter].name : "dt";
}

Box SweptScene::windowAbout(const Diagram& diagram) const
{
    Box grown = family.window;
    const auto isWithin = [&](const BranchPoint& point, double factor) {
        const Box limit = enlarged(family.window, factor);
        return hull(limit, extentOf(point)) == limit;
    };
    for (const Bifurcation& each : diagram.bifurcations) {
        if (counts(each.point.state) && isWithin(each.point, 40))
            grown = hull(grown, extentOf(each.point));
    }
    for (const Branch& branch : diagram.branches) {
        const auto staysNear = [&](const BranchPoint& point) { return !counts(point.state) || isWithin(point, 20); };
        if (!std::ranges::all_of(branch.points, staysNear))
            continue;
        for (const BranchPoint& point : branch.points) {
            if (counts(point.state) && !branch.leaves)
                grown = hull(grown, extentOf(point));
        }
    }
    return grown;
}

SweptScene sweptScene(const Scene& scene, const std::vector<SweptValue>& values)
{
    SweptScene swept{{scene.model, parameterValues(scene), {}, searchedWindow(scene)},
                     scene.typedSchemes,
                     scene.schemes,
                     scene.home,
                     scene.dt,
                     scene.isOfPopulations};
    for (const SweptValue& value : values) {
        if (const std::optional<std::size_t> parameter =
                swept.family.axes.emplace_back(axisOf(scene, value)).parameter) {
            swept.family.parameters[*parameter] = 0;
            continue;
        }
        swept.dt = 0;
        for (SchemeChoice& choice : swept.choices)
            choice.dt.reset();
    }
    return swept;
}

Range rangeOf(const Scene& scene, const SweptValue& swept)
{
    return axisOf(scene, swept).range;
}

double presentValueOf(const Scene& scene, const SweptValue& swept)
{
    const std::optional<std::size_t> parameter = axisOf(scene, swept).parameter;
    return parameter ? scene.parameters[*parameter].value : scene.dt;
}

void setSweptValue(Scene& scene, const SweptValue& swept, double value)
{
    if (swept.parameter.empty())
        setStepSize(scene, value);
    else
        setParameter(scene, swept.parameter, value);
}

SearchHints hintsFrom(const Scene& scene, const std::vector<SweptValue>& values)
{
    SearchHints hints{{}, scene.starts};
    for (const SweptValue& value : values)
        hints.positions.push_back(
            std::clamp(axisOf(scene, value).positionOf(presentValueOf(scene, value)), 0.01, 0.99));
    return hints;
}

const ConfiguredScheme& SweptScheme::at(StateView point)
{
    constexpr std::size_t mostKept = 8;
    m_cancellation.check();
    const Family& family = m_scene.family;
    const State parameters = family.parametersAt(point);
    auto known = std::ranges::find(m_recent, parameters, [](const auto& entry) -> const State& { return entry.first; });
    if (known == m_recent.end()) {
        if (m_recent.size() == mostKept)
            m_recent.clear();
        Problem problem = configureSchemes({family.model, parameters}, m_scene.typedSchemes, {m_choice}, m_scene.home,
                                           false, m_cancellation);
        known = m_recent.insert(m_recent.end(), {parameters, std::move(problem.schemes[0])});
    }
    double h = m_choice.dt.value_or(m_scene.dt);
    for (std::size_t i = 0; i < family.axes.size(); ++i)
        h = family.axes[i].parameter ? h : family.axes[i].valueAt(point.last(family.axes.size())[i]);
    known->second.plan.size = stepSize(h, known->second.q.value_or(0));
    return known->second;
}

std::optional<Linearisation> SweptScheme::displacementAt(StateView point)
{
    const ConfiguredScheme& scheme = at(point);
    return scheme.map ? scheme.map->displacement(scheme.plan.size)(point.first(m_scene.family.size())) : std::nullopt;
}

Spectrum SweptScheme::multipliersAt(StateView point)
{
    const std::optional<Linearisation> local = displacementAt(point);
    return (local ? eigenvalues(disturbanceMatrix(*local).shifted(-1)) : std::nullopt).value_or(Spectrum());
}

Spectrum SweptScheme::exponentsAt(StateView point)
{
    constexpr double neutral = 10 * tolerance::longRounding;
    // Of the scale. The end of a branch may be a little off it, and a typed scheme may not keep equilibria at all.
    constexpr double atRest = 1e-4;
    const State state = m_scene.family.stateOf(point);
    const std::optional<Linearisation> local =
        at(point).obstacleAt(state).empty() ? displacementAt(point) : std::nullopt;
    if (!local || scaledLength(local->value, widthsOf(m_scene.family.window)) >
                      atRest * largestMagnitude(local->jacobian.entries()) + tolerance::zeroCoordinate)
        return {};
    Spectrum exponents = at(point).map->exponents(disturbanceMatrix(*local)).value_or(Spectrum());
    for (Complex& value : exponents)
        value.real(std::abs(value.real()) > neutral ? value.real() : 0);
    std::ranges::sort(exponents, std::greater(), [](Complex value) { return std::pair(value.real(), value.imag()); });
    return exponents;
}

std::optional<Linearisation> SweptScheme::equationsAt(StateView point)
{
    constexpr double nudge = 1e-5; // Of the range: far above the last digit of an automatic q.
    const std::size_t n = m_scene.family.size();
    const auto displaced = [&](double offset) {
        return displacementAt(pointOf(m_scene.family.stateOf(point), point[n] + offset));
    };
    const std::optional<Linearisation> here = displaced(0);
    const std::optional<Linearisation> above = here ? displaced(nudge) : std::nullopt;
    const std::optional<Linearisation> below = above ? displaced(-nudge) : std::nullopt;
    if (!below)
        return std::nullopt;
    Linearisation local{pointOf(here->value, 0), Matrix(n + 1)};
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j)
            local.jacobian(i, j) = here->jacobian(i, j);
        local.jacobian(i, n) = (above->value[i] - below->value[i]) / (2 * nudge);
    }
    return local;
}

Diagram SweptScheme::scan(const ImplicitCurve& curve, const Path& path, Branch::Of of)
{
    const StabilityScan stability{m_scene.family, curve, [this](const State& point) { return exponentsAt(point); },
                                  true};
    return stability(path, of, m_cancellation);
}

} // namespace phaselab
