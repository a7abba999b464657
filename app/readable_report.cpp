#include "app/report.h"
#include "core/text/numbers.h"
#include "core/text/table.h"
#include "core/text/words.h"

#include <QString>

namespace phaselab {
namespace {

std::string modelSection(const Scene& scene)
{
    std::string text = (scene.modelName.empty() ? "Typed system" : scene.modelName) + "\n";
    for (const std::string& line : equationLines(scene, 20))
        text += "  " + line + "\n";
    return text + (scene.parameters.empty() ? "" : "  " + parametersText(scene) + "\n");
}

std::string equilibriaSection(const Analysis& analysis)
{
    if (analysis.problem.system.dependsOnTime())
        return "The equations depend on t, so there are no equilibria.\n";
    std::vector<std::string> ranges;
    for (std::size_t i = 0; i < analysis.scene.size(); ++i)
        ranges.push_back(shortText(analysis.scene.home[i].low) + " ≤ " + analysis.scene.model->variables[i] + " ≤ " +
                         shortText(analysis.scene.home[i].high));
    Table table;
    for (const Equilibrium& equilibrium : analysis.stability.equilibria.isolated) {
        const Spectrum& spectrum = equilibrium.eigenvalues;
        table.push_back({equilibriumName(table.size()) + " " + pointText(equilibrium.point, 6), titleOf(equilibrium),
                         spectrum.empty() ? "no eigenvalues" : "λ = " + spectrumText(spectrum, 4)});
        if (equilibrium.nature || equilibrium.kind == Kind::NonHyperbolic)
            table.back().push_back(equilibrium.nature ? equilibrium.reason : "the linearisation does not decide");
    }
    for (const EquilibriumCurve& curve : analysis.stability.equilibria.curves)
        table.push_back({std::string(curve.dimension > 1 ? "a surface" : "a curve") + " of equilibria through " +
                         pointText(curve.points[curve.points.size() / 2])});
    return "Equilibria in " + joined(ranges) + "\n" + (table.empty() ? "  none\n" : tableText(table));
}

std::string schemeSection(const Analysis& analysis, std::size_t index)
{
    const ConfiguredScheme& scheme = analysis.problem.schemes[index];
    if (scheme.definition->isAdaptive())
        return scheme.title() + "\n  chooses its own steps, so it has no multipliers\n";
    std::string text = scheme.definition->name + ", h = " + shortText(scheme.plan.size.h, 6);
    if (!scheme.obstacle.empty())
        return text + "\n  does not apply: " + scheme.obstacle + "\n";
    if (scheme.q)
        text += ", q = " + shortText(*scheme.q, 6) + (scheme.choice.q ? " (" : " (automatic; ") +
                describeQ(scheme).text + ")";
    Table table;
    for (std::size_t i = 0; i < analysis.stability.ofScheme[index].size(); ++i) {
        const LocalStability& local = analysis.stability.ofScheme[index][i];
        const char* spiral = spiralOf(analysis.stability.equilibria.isolated[i], local);
        const std::string agreement = local.agrees == true    ? "✓ agrees"
                                      : local.agrees == false ? "✗ disagrees"
                                      : spiral != nullptr     ? std::string("✗ ") + spiral
                                                              : "undecided";
        if (!local.multipliers.empty())
            table.push_back({equilibriumName(i), agreement, "μ = " + spectrumText(local.multipliers, 4)});
    }
    if (const Finding limit = describeStepLimit(analysis.problem, analysis.stability, analysis.stepLimits, index);
        !limit.text.empty())
        table.push_back({limit.detail});
    for (const std::string& flow : flowsOf(*scheme.definition, analysis.problem.system))
        table.push_back({"flow " + flow});
    for (const State& point : analysis.spurious[index])
        table.push_back({"spurious fixed point at " + pointText(point, 6)});
    return text + "\n" + tableText(table);
}

std::string verdictSection(const Analysis& analysis, std::size_t startIndex)
{
    const State& start = analysis.scene.starts[startIndex];
    const Fates& fates = analysis.fates[startIndex];
    const Problem problem = startingAt(analysis.problem, analysis.scene.startTime(startIndex));
    const Verdicts verdicts(problem, analysis.stability);
    const std::optional<std::size_t> focus = mostTellingEquilibrium(analysis.problem, analysis.stability);
    Table table{{"Scheme", "Stays positive", "Stability", "In the long run"}};
    for (const Conserved::Quantity& quantity : analysis.conserved.quantities)
        table[0].push_back(quantity.name);
    for (std::size_t i = 0; i < analysis.problem.schemes.size(); ++i) {
        const ConfiguredScheme& scheme = analysis.problem.schemes[i];
        if (const std::optional<Outcome>& outcome = fates.ofScheme[i])
            table.push_back({scheme.title(), verdicts.positivity(i, *outcome, fates.truth).marked(),
                             verdicts.stability(i, focus).marked(),
                             verdicts.longRun(i, *outcome, fates.truth).marked()});
        else if (scheme.choice.shown)
            table.push_back({scheme.title(), "does not apply: " + scheme.obstacleAt(start)});
        const Drifts& drifts = analysis.drifts[startIndex][i];
        for (std::size_t k = 0; k < drifts.size(); ++k)
            table.back().push_back(describeDrift(scheme, analysis.conserved.quantities[k].name, drifts[k]).marked());
    }
    return "From " + pointText(start, 6) + "\n" + tableText(table);
}

} // namespace

std::string readableReport(const Analysis& analysis)
{
    std::vector<std::string> sections{modelSection(analysis.scene), equilibriaSection(analysis)};
    Table conserved;
    for (const auto& [name, formula] : analysis.conserved.quantities)
        conserved.push_back({name == formula ? name : joined({name, formula}, " = ")});
    if (!conserved.empty())
        sections.push_back("Conserved\n" + tableText(conserved));
    Table cycles;
    for (const Cycle& cycle : analysis.cycles)
        cycles.push_back({adjectiveOf(cycle), "period " + shortText(cycle.period, 7),
                          "through " + pointText(cycle.orbit.state(0), 6)});
    if (!cycles.empty())
        sections.push_back("Limit cycles\n" + tableText(cycles));
    for (std::size_t i = 0; i < analysis.problem.schemes.size(); ++i) {
        const ConfiguredScheme& scheme = analysis.problem.schemes[i];
        if (scheme.choice.shown && !scheme.definition->isTrueSolution())
            sections.push_back(schemeSection(analysis, i));
    }
    for (std::size_t i = 0; i < analysis.fates.size(); ++i)
        sections.push_back(verdictSection(analysis, i));
    return joined(sections, "\n");
}

} // namespace phaselab
