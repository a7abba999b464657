#include "app/commands.h"
#include "app/json.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/results/parameter_plane.h"
#include "core/results/sweep.h"
#include "core/scheme/registry.h"
#include "core/text/input_error.h"
#include "core/text/numbers.h"
#include "core/text/table.h"
#include "core/text/words.h"

#include <iostream>

namespace phaselab {

namespace {

/// A diagram's scheme as it was swept, for its key and its title.
std::optional<ConfiguredScheme> schemeOfPanel(const Scene& scene, const SweptScene& swept,
                                              std::optional<std::size_t> index)
{
    if (!index)
        return std::nullopt;
    ConfiguredScheme scheme;
    scheme.choice = swept.choices[*index];
    scheme.definition = std::make_shared<Scheme>(describedScheme(scene, scheme.choice.id));
    return scheme;
}

QJsonValue reasonsOf(const std::array<std::string, 2>& stopped)
{
    std::vector<std::string> reasons;
    std::ranges::copy_if(stopped, std::back_inserter(reasons), [](const std::string& each) { return !each.empty(); });
    return nullIfEmpty(joined(reasons, "; "));
}

QJsonObject jsonOf(const BranchPoint& point)
{
    QJsonObject object{{"value", json(point.value)}, {"stable", json(point.isStable)}};
    State low;
    State high;
    for (const Range& range : point.extent) {
        low.push_back(range.low);
        high.push_back(range.high);
    }
    if (point.extent.empty()) {
        object["state"] = json(point.state);
    } else {
        object["period"] = point.period;
        object["low"] = json(low);
        object["high"] = json(high);
    }
    return object;
}

QJsonObject jsonOf(const Bifurcation& each)
{
    QJsonObject object = each.point.extent.empty() ? QJsonObject() : jsonOf(each.point);
    object.remove("stable");
    object["kind"] = nameOf(each.kind);
    object["value"] = json(each.point.value);
    object["point"] = json(each.point.state);
    if (each.hasInfinitePeriod())
        object["period"] = QJsonValue();
    if (each.kind == Bifurcation::Kind::Hopf) {
        object["period"] = each.point.period;
        object["criticality"] = !each.isSupercritical   ? QJsonValue()
                                : *each.isSupercritical ? "supercritical"
                                                        : "subcritical";
    }
    return object;
}

QJsonObject jsonOf(const Diagram& diagram)
{
    QJsonArray branches;
    for (const Branch& branch : diagram.branches) {
        QJsonArray points;
        for (const BranchPoint& point : branch.points)
            points.append(jsonOf(point));
        branches.append(QJsonObject{{"of", branch.of == Branch::Of::Cycles ? "cycles" : "equilibria"},
                                    {"spurious", branch.of == Branch::Of::Spurious},
                                    {"stopped", reasonsOf(branch.stopped)},
                                    {"points", points}});
    }
    QJsonArray bifurcations;
    for (const Bifurcation& each : diagram.bifurcations)
        bifurcations.append(jsonOf(each));
    return {{"branches", branches}, {"bifurcations", bifurcations}, {"remarks", json(diagram.remarks)}};
}

QJsonObject jsonOf(const BifurcationSet& set)
{
    QJsonArray curves;
    for (const BifurcationCurve& curve : set.curves) {
        QJsonArray points;
        for (const ValuePair& values : curve.points)
            points.append(json(toState(values)));
        curves.append(
            QJsonObject{{"kind", nameOf(curve.kind)}, {"stopped", reasonsOf(curve.stopped)}, {"points", points}});
    }
    QJsonArray points;
    for (const SpecialPoint& each : set.specialPoints)
        points.append(QJsonObject{
            {"kind", nameOf(each.kind)}, {"values", json(toState(each.values))}, {"point", json(each.state)}});
    return {{"curves", curves}, {"special_points", points}};
}

std::string textOf(const Diagram& diagram, const SweptScene& swept)
{
    const auto valueText = [&](const BranchPoint& point) {
        return swept.nameOf(0) + " = " + shortText(point.value, 7);
    };
    Table lines;
    for (const Bifurcation& each : diagram.bifurcations) {
        const bool hasState = each.point.extent.empty() || each.hasInfinitePeriod();
        std::vector<std::string> details;
        if (hasState)
            details.push_back("at " + pointText(each.point.state, 5));
        if (each.point.period > 0 && !each.hasInfinitePeriod())
            details.push_back("period " + shortText(each.point.period, 6));
        lines.push_back({valueText(each.point), titleOf(each), joined(details)});
    }
    for (const Branch& branch : diagram.branches) {
        for (const std::size_t end : {0U, 1U}) {
            if (!branch.stopped.at(end).empty())
                lines.push_back({valueText(end == 0 ? branch.points.front() : branch.points.back()),
                                 std::string(pluralOf(branch.of)) + " stopped", branch.stopped.at(end)});
        }
    }
    std::string text = lines.empty() ? "  No bifurcations were found.\n" : tableText(lines);
    for (const std::string& remark : diagram.remarks)
        text += "  " + remark + "\n";
    return text;
}

std::string textOf(const BifurcationSet& set, const SweptScene& swept)
{
    const auto valuesText = [&](const ValuePair& values) {
        return swept.nameOf(0) + " = " + shortText(values[0], 6) + ", " + swept.nameOf(1) + " = " +
               shortText(values[1], 6);
    };
    Table lines;
    for (const SpecialPoint& each : set.specialPoints)
        lines.push_back({titleOf(each.kind), valuesText(each.values), "at " + pointText(each.state, 5)});
    for (const BifurcationCurve& curve : set.curves) {
        const QString stopped = reasonsOf(curve.stopped).toString();
        lines.push_back({titleOf(curve.kind) + " curve", "from " + valuesText(curve.points.front()),
                         "to " + valuesText(curve.points.back()) +
                             (stopped.isEmpty() ? "" : ", stopped: " + stopped.toStdString())});
    }
    return lines.empty() ? "  No curves were found.\n" : tableText(lines);
}

template <class Result>
void print(const Scene& scene, const Computation<Result>& computation, bool asJson)
{
    std::optional<Progress> progress(std::in_place, "Following the branches");
    const auto report = [&](const AnyResult& /*part*/, double done) { progress->setFraction(done); };
    const Result result = *Evaluation()(computation, report).template as<Result>();
    progress.reset();
    QJsonArray diagrams;
    std::string text;
    for (const auto& panel : result.diagrams) {
        const std::optional<ConfiguredScheme> scheme = schemeOfPanel(scene, result.swept, panel.scheme);
        QJsonObject object = asJson ? jsonOf(panel) : QJsonObject();
        object["scheme"] = json(scheme ? scheme->key() : trueSolutionId);
        diagrams.append(object);
        text += (scheme ? scheme->title() : "True system") + "\n" + textOf(panel, result.swept);
    }
    QJsonArray names;
    for (std::size_t axis = 0; axis < result.swept.family.axes.size(); ++axis)
        names.append(json(result.swept.nameOf(axis)));
    std::cout << (asJson ? jsonText({{"parameters", names}, {"diagrams", diagrams}}) : text);
}

} // namespace

void runSweep(const Arguments& arguments)
{
    const Scene scene = sceneFrom(arguments);
    if (arguments.values("sweep").size() < 2)
        return print(scene, sweepFor(scene, std::nullopt), arguments.has("json"));
    checkTwoSweeps(scene, arguments);
    print(scene, parameterPlaneFor(scene, false), arguments.has("json"));
}

} // namespace phaselab
