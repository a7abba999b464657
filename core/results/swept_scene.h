#pragma once

#include "core/continuation/bifurcations.h"
#include "core/results/problem.h"

namespace phaselab {

/// A scene with one or two values left open: all that decides its diagrams. The open values are 0 here, so moving one
/// makes no diagram stale.
struct SweptScene {
    Family family;
    std::vector<TypedScheme> typedSchemes;
    std::vector<SchemeChoice> choices;
    Box home;
    double dt = 0;
    bool isOfPopulations = false;

    /// The positions on the list of the schemes that get a diagram.
    std::vector<std::size_t> shownSchemes() const;
    /// The parameter's name, or "dt".
    std::string nameOf(std::size_t axis) const;
    /// Whether a state is no negative population.
    bool counts(StateView state) const { return !isOfPopulations || !anyNegative(state); }
    /// The window, grown to hold a diagram's bifurcations and those of its branches that stay near.
    Box windowAbout(const Diagram& diagram) const;
    bool operator==(const SweptScene&) const = default;
};

SweptScene sweptScene(const Scene& scene, const std::vector<SweptValue>& values);
/// The range that is chosen, or else the slider's.
Range rangeOf(const Scene& scene, const SweptValue& swept);
double presentValueOf(const Scene& scene, const SweptValue& swept);
/// Sets the parameter or the step size. Throws `InputError`.
void setSweptValue(Scene& scene, const SweptValue& swept, double value);

/// Where a search also looks. Nothing else depends on it, so a change of it makes no result stale.
struct SearchHints {
    /// Of the present values.
    State positions;
    std::vector<State> starts;

    bool operator==(const SearchHints& /*other*/) const { return true; }
};

SearchHints hintsFrom(const Scene& scene, const std::vector<SweptValue>& values);

/// One scheme at any point of a swept scene, with an automatic q found afresh. It serves one thread.
class SweptScheme {
public:
    SweptScheme(const SweptScene& scene, std::size_t index, Cancellation cancellation)
        : m_scene(scene), m_choice(scene.choices[index]), m_cancellation(std::move(cancellation))
    {
    }

    /// It reads only the positions, and holds until the next call.
    const ConfiguredScheme& at(StateView point);
    /// Empty where the step is undefined.
    Spectrum multipliersAt(StateView point);
    /// As `ExponentsAt`. Empty also where the scheme does not apply, or does not rest.
    Spectrum exponentsAt(StateView point);
    /// Those of its fixed points, for a scene with one axis.
    std::optional<Linearisation> equationsAt(StateView point);
    /// How it treats a path of equilibria or of its own fixed points.
    Diagram scan(const ImplicitCurve& curve, const Path& path, Branch::Of of);

private:
    std::optional<Linearisation> displacementAt(StateView point);

    const SweptScene& m_scene;
    SchemeChoice m_choice;
    Cancellation m_cancellation;
    /// The latest last. Differences need a few in turn.
    std::vector<std::pair<State, ConfiguredScheme>> m_recent;
};

} // namespace phaselab
