#include "core/results/verdict.h"

#include "core/text/numbers.h"

namespace phaselab {

using Tone = Finding::Tone;

namespace {

void compareWithTruth(Finding& finding, const Problem& problem, const Stability& stability, const Outcome& outcome,
                      const Outcome& truth, const std::string& trueText)
{
    const std::optional<bool> agrees = outcomesAgree(outcome, truth, widthsOf(problem.home));
    finding.tone = !agrees ? Tone::Neutral : *agrees ? Tone::Good : Tone::Bad;
    finding.detail = !agrees ? "The fate of this run or of the true solution is undecided."
                     : *agrees && trueText == finding.text ? "The true solution does the same."
                                                           : "The true solution " + trueText + ".";
    // On a curve of equilibria, the least error leads to another of them.
    constexpr double near = 0.02; // Of the window.
    if (agrees == false && !stability.equilibria.curves.empty() && outcome.fate == truth.fate && outcome.limit &&
        truth.limit && scaledDistance(*outcome.limit, *truth.limit, widthsOf(problem.home)) < near)
        finding.tone = Tone::Neutral;
}

} // namespace

Fates judgeStart(const Problem& problem, StateView start, const Cancellation& cancellation)
{
    const State scale = widthsOf(problem.home);
    Fates fates{judgeRun(problem.truth, start, scale, cancellation), {}};
    for (const ConfiguredScheme& scheme : problem.schemes) {
        if (!scheme.choice.shown || !scheme.obstacleAt(start).empty())
            fates.ofScheme.emplace_back();
        else if (scheme.definition->isTrueSolution() && !scheme.choice.dt)
            fates.ofScheme.emplace_back(fates.truth);
        else
            fates.ofScheme.emplace_back(judgeRun(scheme.plan, start, scale, cancellation));
    }
    return fates;
}

std::string Finding::marked() const
{
    if (tone == Tone::Neutral)
        return text;
    return (tone == Tone::Good ? "✓ " : "✗ ") + text;
}

Finding Verdicts::positivity(std::size_t scheme, const Outcome& outcome, const Outcome& truth) const
{
    if (!m_problem.isOfPopulations)
        return {Tone::Neutral, "–", "The variables are not populations, so a negative value is no fault."};
    const bool shouldStayPositive = !truth.firstNegativeStep;
    if (!outcome.firstNegativeStep)
        return {shouldStayPositive ? Tone::Good : Tone::Neutral, "yes", "No variable is ever negative."};
    if (*outcome.firstNegativeStep == 0)
        return {Tone::Neutral, "no, at start", "The start itself is negative."};
    const std::string step = std::to_string(*outcome.firstNegativeStep);
    const Tone tone = shouldStayPositive ? Tone::Bad : Tone::Neutral;
    const std::string detail = "A variable is first negative at step " + step;
    if (isDrawn(scheme, outcome.firstNegativeTime))
        return {tone, "no, step " + step, detail + "."};
    return {tone, "no, step " + step + " (not drawn)", detail + ", beyond the run that is drawn.", "no, later"};
}

Finding Verdicts::failureAt(std::size_t scheme, std::size_t equilibrium) const
{
    const std::string name = m_stability.nameOf(equilibrium);
    const LocalStability& local = m_stability.ofScheme[scheme][equilibrium];
    const Equilibrium& point = m_stability.equilibria.isolated[equilibrium];
    const std::string figure = "|μ| = " + modulusText(local.decidingModulus);
    const std::string truth = name + " is " +
                              (point.kind == Kind::UnstableNode || point.kind == Kind::UnstableSpiral ? "an " : "a ") +
                              nameOf(point.kind) + ", but the scheme has a multiplier with " + figure;
    if (point.isStable() == true)
        return {Tone::Bad, "loses " + name + ", " + figure, truth + ", so it pushes orbits away.", "loses " + name};
    if (spectralRadius(local.multipliers) < 1)
        return {Tone::Bad, name + " attracts, " + figure,
                truth + " and none outside the circle, so it draws orbits in.", name + " attracts"};
    return {Tone::Bad, "alters " + name + ", " + figure, truth + ", on the wrong side of the unit circle.",
            "alters " + name};
}

std::optional<Finding> Verdicts::spiralAtACentre(std::size_t scheme) const
{
    for (std::size_t i = 0; i < m_stability.equilibria.isolated.size(); ++i) {
        const Equilibrium& point = m_stability.equilibria.isolated[i];
        if (const char* way = spiralOf(point, m_stability.ofScheme[scheme][i]);
            way != nullptr && isMeaningful(m_problem, point)) {
            const std::string figure = "|μ| = " + modulusText(m_stability.ofScheme[scheme][i].decidingModulus);
            return Finding{Tone::Bad, way + (", " + figure),
                           m_stability.nameOf(i) + " is a centre, whose orbits close, but the scheme has " + figure +
                               " there.",
                           way};
        }
    }
    return std::nullopt;
}

Finding Verdicts::stability(std::size_t scheme, std::optional<std::size_t> focus) const
{
    const std::vector<Equilibrium>& equilibria = m_stability.equilibria.isolated;
    if (!focus) {
        if (m_problem.system.dependsOnTime())
            return {Tone::Neutral, "no equilibria",
                    "The equations depend on " + m_problem.system.model().independent +
                        ", so there are no equilibria."};
        return {Tone::Neutral, "nothing to judge", "There is no isolated equilibrium in the window.", "–"};
    }
    if (m_problem.schemes[scheme].definition->isTrueSolution()) {
        const std::string text = m_stability.nameOf(*focus) + " " + titleOf(equilibria[*focus]);
        return {Tone::Neutral, text, "The schemes are judged against the true stability of every equilibrium."};
    }

    if (m_problem.schemes[scheme].definition->isAdaptive())
        return {Tone::Neutral, "no multipliers",
                "It chooses its own steps. At rest they grow until they are unstable, and the run trembles by about "
                "its tolerance."};
    const std::vector<LocalStability>& row = m_stability.ofScheme[scheme];
    const auto has = [&](std::size_t i, bool agreement) {
        return row[i].agrees == agreement && isMeaningful(m_problem, equilibria[i]);
    };
    if (has(*focus, false))
        return failureAt(scheme, *focus);
    for (std::size_t i = 0; i < row.size(); ++i) {
        if (has(i, false))
            return failureAt(scheme, i);
    }
    if (const std::optional<Finding> spiral = spiralAtACentre(scheme))
        return *spiral;
    if (has(*focus, true))
        return {Tone::Good, "kept, |μ| = " + modulusText(row[*focus].decidingModulus),
                "Every hyperbolic equilibrium keeps its stability. The figure is for " + m_stability.nameOf(*focus) +
                    ".",
                "kept"};
    if (equilibria[*focus].nature == Nature::Centre && !row[*focus].multipliers.empty())
        return {Tone::Neutral, "|μ| = 1 at " + m_stability.nameOf(*focus),
                "The multipliers lie on the unit circle, as at a centre. The nonlinear terms can still make the scheme "
                "drift."};
    return {Tone::Neutral, "undecided at " + m_stability.nameOf(*focus),
            "The multipliers do not decide here, and no other equilibrium has its stability changed."};
}

std::string Verdicts::fateText(const Outcome& outcome) const
{
    const State limit = outcome.limit.value_or(State());
    switch (outcome.fate) {
    case Fate::Equilibrium: {
        const std::vector<Equilibrium>& equilibria = m_stability.equilibria.isolated;
        for (std::size_t i = 0; i < equilibria.size(); ++i) {
            if (scaledDistance(equilibria[i].point, limit, widthsOf(m_problem.home)) < tolerance::samePoint)
                return "settles on " + m_stability.nameOf(i);
        }
        return "settles on " + pointText(limit);
    }
    case Fate::Spurious: return "false rest at " + pointText(limit);
    case Fate::Oscillating: return "keeps oscillating";
    case Fate::Diverged: return outcome.ending.result == StepResult::Unbounded ? "grows without bound" : "blows up";
    case Fate::Failed: return "breaks down";
    case Fate::Undecided: break;
    }
    return outcome.doubt != Doubt::None                      ? "lost to rounding"
           : outcome.ending.result == StepResult::OutOfRange ? "passes 10¹²"
                                                             : "still drifting";
}

std::string Verdicts::fateText(const Outcome& outcome, const Outcome& truth) const
{
    return outcome.goesRoundUnlike(truth)   ? "keeps going round"
           : truth.goesRoundUnlike(outcome) ? "only swings"
                                            : fateText(outcome);
}

Finding Verdicts::longRun(std::size_t scheme, const Outcome& outcome, const Outcome& truth) const
{
    Finding finding{Tone::Neutral, fateText(outcome, truth),
                    "What really happens, looking far beyond the time that is drawn."};

    if (!m_problem.schemes[scheme].definition->isTrueSolution())
        compareWithTruth(finding, m_problem, m_stability, outcome, truth, fateText(truth, outcome));
    if (outcome.limit && finding.text.ends_with(')'))
        finding.brief = outcome.fate == Fate::Spurious ? "false rest"
                        : finding.tone == Tone::Bad    ? "settles elsewhere"
                                                       : "settles";
    if (outcome.doubt != Doubt::None)
        finding.detail += outcome.doubt == Doubt::Underflow
                              ? " A value became too small for a number, and the real one would grow again."
                              : " It passes a saddle so closely that rounding decides on which side.";
    const StepResult cause = outcome.ending.result;
    if (cause == StepResult::Kept)
        return finding;

    const bool isShown = isDrawn(scheme, outcome.lostStep ? m_problem.schemes[scheme].plan.timeAt(*outcome.lostStep)
                                                          : outcome.ending.time);
    const std::string when = outcome.lostStep ? "step " + std::to_string(*outcome.lostStep)
                                              : m_problem.system.model().independent + " = " +
                                                    shortText(m_problem.origin + outcome.ending.time, 4);
    finding.detail += (isDivergence(cause) ? " The run is followed up to " : " The run ends at ") + when +
                      (isShown ? "" : ", beyond the part that is drawn") + ": " + reasonOf(cause) + ".";
    if (cause != StepResult::Unbounded) {
        finding.brief = finding.text + (isShown ? "" : " later");
        finding.text += ", " + when + (isShown ? "" : " (not drawn)") +
                        (outcome.fate == Fate::Failed ? std::string(": ") + reasonOf(cause) : "");
    }
    return finding;
}

std::optional<std::size_t> mostTellingEquilibrium(const Problem& problem, const Stability& stability,
                                                  std::optional<std::size_t> chosen)
{
    if (chosen && *chosen < stability.equilibria.isolated.size())
        return chosen;
    std::optional<std::size_t> best;
    std::tuple<bool, bool, bool, double> bestInterest;
    for (std::size_t i = 0; i < stability.equilibria.isolated.size(); ++i) {
        const Equilibrium& equilibrium = stability.equilibria.isolated[i];
        const bool isSaddleOrSingular = equilibrium.kind == Kind::Saddle || equilibrium.kind == Kind::Singular;
        const State& point = equilibrium.point;
        const double remoteness =
            problem.isOfPopulations ? static_cast<double>(std::ranges::count(point, 0.0)) : largestMagnitude(point);
        const std::tuple interest{isMeaningful(problem, equilibrium), equilibrium.isStable() == true,
                                  !isSaddleOrSingular, -remoteness};
        if (!best || interest > bestInterest) {
            best = i;
            bestInterest = interest;
        }
    }
    return best;
}

Finding describeQ(const ConfiguredScheme& scheme)
{
    if (!scheme.threshold || !scheme.q)
        return {};
    const std::string threshold = "Q = " + shortText(scheme.threshold->value);
    if (*scheme.q < scheme.threshold->value)
        return {Tone::Bad, "below " + threshold + ": unsafe", "Only q ≥ Q keeps stability at every step size."};
    const std::string safe = scheme.threshold->value == 0 ? "any q is safe (Q = 0)" : "safe from " + threshold;
    if (!scheme.threshold->coversAll)
        return {Tone::Neutral, threshold + ", but no q is known to be safe at a non-hyperbolic point",
                "Q covers only the hyperbolic equilibria."};
    return {Tone::Neutral, safe, "Every q ≥ Q keeps stability at every step size. The automatic q is 1.25 Q."};
}

Finding describeStepLimit(const Problem& problem, const Stability& stability, const StepLimits& limits,
                          std::size_t scheme)
{
    const std::vector<Equilibrium>& equilibria = stability.equilibria.isolated;
    const auto counts = [&](const Equilibrium& each) { return each.isHyperbolic() && isMeaningful(problem, each); };
    if (!problem.schemes[scheme].map || std::ranges::none_of(equilibria, counts))
        return {};
    const std::optional<StepLimit>& limit = limits[scheme];
    if (!limit)
        return {Tone::Good, "every h", "agrees at every step size"};
    if (limit->h == 0)
        return {Tone::Bad, "no small h",
                "disagrees even for the smallest h, at " + stability.nameOf(limit->equilibrium)};
    const std::string h = shortText(limit->h);
    return {problem.schemes[scheme].plan.size.h < limit->h ? Tone::Good : Tone::Bad, "h < " + h,
            "stops agreeing at h = " + h + ", at " + stability.nameOf(limit->equilibrium)};
}

Finding describeDrift(const ConfiguredScheme& scheme, const std::string& quantity, Drift drift)
{
    // Of the quantity's size.
    constexpr double rounding = 1e-10; // What millions of steps gather.
    constexpr double showing = 0.01;   // In a picture.
    if (scheme.definition->isTrueSolution())
        return {Tone::Neutral, "constant", "The equations conserve " + quantity + "."};
    if (std::isinf(drift.largest))
        return {Tone::Bad, "undefined", "The run reaches a state at which " + quantity + " is undefined."};
    const std::string amount = shortText(drift.largest, 2);
    const std::string detail =
        "In the run that is drawn, " + quantity + " moves at most " + amount + " from its first value";
    if (drift.largest <= rounding * drift.size)
        return {Tone::Good, "kept", detail + ", which is as little as rounding."};
    if (2 * drift.returnedFrom > drift.largest && 2 * drift.largest < drift.size)
        return {Tone::Neutral, "within " + amount, detail + ", and comes back.", "±" + amount};
    return {drift.largest > showing * drift.size ? Tone::Bad : Tone::Neutral, "off by " + amount, detail + ".", amount};
}

} // namespace phaselab
