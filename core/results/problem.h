#pragma once

#include "core/equilibria/multipliers.h"
#include "core/equilibria/threshold.h"
#include "core/integrate/run.h"
#include "core/scene/scene.h"

namespace phaselab {

/// The name with whatever was set by hand: "PESN, q = 1.2".
std::string titleOf(const SchemeChoice& choice, const Scheme& scheme);

/// An entry of the scheme list, made ready to run.
struct ConfiguredScheme {
    std::shared_ptr<const Scheme> definition;
    SchemeChoice choice;
    RunPlan plan;
    /// The q in use and its threshold, for a scheme that takes one and applies.
    std::optional<double> q;
    std::optional<Threshold> threshold;
    /// Why the scheme does not apply to this system, or empty.
    std::string obstacle;

    /// Why it cannot run from this start, or empty.
    std::string obstacleAt(StateView start) const;

    /// The id with whatever was set by hand: "pesn:q=1.2".
    std::string key() const;

    std::string title() const { return titleOf(choice, *definition); }
};

/// A scene's system and schemes. It does not depend on the starts or the view.
struct Problem {
    System system;
    /// One for each entry of the scene's list, shown or not.
    std::vector<ConfiguredScheme> schemes;
};

/// Throws `InputError` if a run would be too long.
Problem prepareProblem(const Scene& scene, const Cancellation& cancellation = {});
/// The problem of a scene for which `sameSchemes` holds with the scene of `problem`.
Problem withStepsOf(const Scene& scene, Problem problem);

/// Whether two scenes have the same equations and parameter values.
bool sameSystem(const Scene& a, const Scene& b);
/// Whether two scenes have the same problem but for its step sizes and the length of its runs.
bool sameSchemes(const Scene& a, const Scene& b);
/// Whether two scenes have the same problem.
bool sameProblem(const Scene& a, const Scene& b);

/// The equilibria of a picture, and how each scheme behaves at them.
struct Stability {
    /// Those in the home window come first, so that pan and zoom keep their numbers, and meaningless ones last.
    Equilibria equilibria;
    /// By scheme, then by isolated equilibrium. Nothing is decided where a scheme does not apply.
    std::vector<std::vector<LocalStability>> ofScheme;
};

/// Covers the home window and `window`.
Stability analyseStability(const Problem& problem, const Box& home, const Box& window,
                           const Cancellation& cancellation = {});

/// The same, where the equilibria are known.
Stability stabilityOf(const Problem& problem, Equilibria equilibria);

/// By scheme, the step size at which it stops agreeing at one of the meaningful equilibria.
using StepLimits = std::vector<std::optional<StepLimit>>;
StepLimits findStepLimits(const Problem& problem, const Equilibria& equilibria, const Cancellation& cancellation = {});

/// The spurious points of one scheme in a window. `effort` is the number of guesses.
std::vector<State> spuriousPointsOf(const Problem& problem, const ConfiguredScheme& scheme, const Box& window,
                                    const std::vector<State>& seeds, std::size_t effort,
                                    const Cancellation& cancellation = {});

/// "E₁" for index 0.
std::string equilibriumName(std::size_t index);

/// A population model's negative equilibria mean nothing, so no scheme is blamed for them.
bool isMeaningful(const System& system, const Equilibrium& equilibrium);

} // namespace phaselab
