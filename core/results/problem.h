#pragma once

#include "core/equilibria/multipliers.h"
#include "core/equilibria/threshold.h"
#include "core/integrate/run.h"
#include "core/results/computation.h"
#include "core/scene/scene.h"

namespace phaselab {

/// The name with whatever was set by hand: "PESN, q = 1.2".
std::string titleOf(const SchemeChoice& choice, const Scheme& scheme);

/// An entry of the scheme list, made ready to run.
struct ConfiguredScheme {
    std::shared_ptr<const Scheme> definition;
    SchemeChoice choice;
    /// Without dynamics if it does not apply.
    RunPlan plan;
    /// What has multipliers, a Q and spurious points: the step of a scheme that applies.
    std::shared_ptr<const StepMap> map;
    /// The q in use and its threshold, for a scheme that takes one and applies.
    std::optional<double> q;
    std::optional<Threshold> threshold;
    /// Why the scheme does not apply to this system, or empty.
    std::string obstacle;

    /// Why it cannot run from this start, or empty.
    std::string obstacleAt(StateView start) const;

    /// Whether it is a scheme that applies, and not the true solution.
    bool runs() const { return plan.dynamics && !definition->isTrueSolution(); }

    /// The time that its runs reach.
    double duration() const { return plan.timeAt(plan.steps); }

    /// The id with whatever was set by hand: "pesn:q=1.2".
    std::string key() const;

    std::string title() const { return titleOf(choice, *definition); }
};

/// A scene's system and schemes. It does not depend on the starts or the view.
struct Problem {
    System system;
    Box home;
    bool isOfPopulations = false;
    /// The true solution, whether it is on the list or not.
    RunPlan truth;
    /// One for each entry of the scene's list, shown or not.
    std::vector<ConfiguredScheme> schemes;
    /// The time at which its runs begin. Their own times count from it.
    double origin = 0;
};

/// A problem without its step sizes and the length of its runs, which take no time to add.
Problem configureSchemes(const System& system, const std::vector<TypedScheme>& typedSchemes,
                         const std::vector<SchemeChoice>& choices, const Box& home, bool isOfPopulations,
                         const Cancellation& cancellation);
/// Throws `InputError` if a run would be too long.
Problem withSteps(Problem problem, const std::vector<SchemeChoice>& choices, double dt, const RunLength& length);

/// The same for runs that begin at another time.
Problem startingAt(Problem problem, double time);

Computation<System> systemFor(const Scene& scene);
Computation<Problem> schemesFor(const Scene& scene);
Computation<Problem> problemFor(const Scene& scene);

/// The equilibria of a picture, and how each scheme behaves at them.
struct Stability {
    /// Those in the home window come first, so that pan and zoom keep their numbers, and negative ones last if no
    /// positive start can reach them.
    Equilibria equilibria;
    /// By scheme, then by isolated equilibrium. Nothing is decided where a scheme does not apply.
    std::vector<std::vector<LocalStability>> ofScheme;
    /// From 0, if they are not simply in order.
    std::vector<std::size_t> numbers = {};

    std::size_t numberOf(std::size_t index) const { return numbers.empty() ? index : numbers[index]; }
    std::string nameOf(std::size_t index) const;
    /// Gives each equilibrium the number that it had a moment ago, and a new one the lowest that is free.
    void keepNumbersOf(const Stability& earlier, StateView scale);
};

/// Those in the home window and in `window`, with their natures.
Equilibria equilibriaIn(const System& system, const Box& home, const Box& window,
                        const Cancellation& cancellation = {});
/// In the home window and the picture.
Computation<Equilibria> equilibriaFor(const Scene& scene);

Stability stabilityOf(const Problem& problem, Equilibria equilibria);
Computation<Stability> stabilityFor(const Scene& scene);

/// By scheme, the step size at which it stops agreeing at one of the meaningful equilibria.
using StepLimits = std::vector<std::optional<StepLimit>>;
StepLimits findStepLimits(const Problem& problem, const Equilibria& equilibria, const Cancellation& cancellation = {});

/// As many guesses as a frame has time for.
inline constexpr std::size_t quickEffort = 64;
/// The spurious points of one scheme in a window. `effort` is the number of guesses.
std::vector<State> spuriousPointsOf(const ConfiguredScheme& scheme, const Box& window, const std::vector<State>& seeds,
                                    std::size_t effort, const Cancellation& cancellation = {});

/// "E₁" for index 0.
std::string equilibriumName(std::size_t index);

/// Negative populations mean nothing, so no scheme is blamed for an equilibrium among them.
bool isMeaningful(const Problem& problem, const Equilibrium& equilibrium);

} // namespace phaselab
