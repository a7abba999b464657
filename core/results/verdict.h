#pragma once

#include "core/fate/fate.h"
#include "core/results/drift.h"
#include "core/results/problem.h"

namespace phaselab {

/// Where the runs from one start end up.
struct Fates {
    /// Known even when the true solution is not on the list, as the others are judged against it.
    Outcome truth;
    /// By scheme. Nothing for one that is not shown or does not apply.
    std::vector<std::optional<Outcome>> ofScheme;
};

Fates judgeStart(const Problem& problem, StateView start, const Cancellation& cancellation = {});

/// A judgement in plain words.
struct Finding {
    enum class Tone : std::uint8_t { Neutral, Good, Bad };

    Tone tone = Tone::Neutral;
    std::string text;
    /// A whole sentence that explains it.
    std::string detail;
    /// A shorter text for a narrow column, if there is one.
    std::string brief = {};

    /// The text after a tick or a cross.
    std::string marked() const;
};

/// Puts the results for one scene into words. What it is given must outlive it.
class Verdicts {
public:
    Verdicts(const Problem& problem, const Stability& stability) : m_problem(problem), m_stability(stability) {}

    Finding positivity(std::size_t scheme, const Outcome& outcome, const Outcome& truth) const;

    /// Covers every equilibrium. Its figure is for `focus`, unless the scheme fails only elsewhere.
    Finding stability(std::size_t scheme, std::optional<std::size_t> focus) const;

    Finding longRun(std::size_t scheme, const Outcome& outcome, const Outcome& truth) const;

    /// "settles on E₂"
    std::string fateText(const Outcome& outcome) const;
    /// The same for a scheme, which may go round where the true solution swings, or the reverse.
    std::string fateText(const Outcome& outcome, const Outcome& truth) const;

private:
    Finding failureAt(std::size_t scheme, std::size_t equilibrium) const;
    std::optional<Finding> spiralAtACentre(std::size_t scheme) const;
    bool isDrawn(std::size_t scheme, double time) const { return time <= m_problem.schemes[scheme].duration(); }

    const Problem& m_problem;
    const Stability& m_stability;
};

/// The equilibrium most worth a look: a stable one before others, then the one with most species, or nearest the
/// origin. One that was chosen comes first of all.
std::optional<std::size_t> mostTellingEquilibrium(const Problem& problem, const Stability& stability,
                                                  std::optional<std::size_t> chosen = std::nullopt);

/// How q stands against its threshold, for a scheme that has one.
Finding describeQ(const ConfiguredScheme& scheme);

/// Up to which step size a scheme agrees at every equilibrium. Empty if there is nothing to judge.
Finding describeStepLimit(const Problem& problem, const Stability& stability, const StepLimits& limits,
                          std::size_t scheme);

/// Whether a scheme's run keeps a conserved quantity, or how far it drifts.
Finding describeDrift(const ConfiguredScheme& scheme, const std::string& quantity, Drift drift);

} // namespace phaselab
