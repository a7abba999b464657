#pragma once

#include "core/geometry/cycles.h"
#include "core/geometry/plane.h"
#include "core/scene/tables.h"
#include "core/scheme/typed_scheme.h"

#include <map>
#include <memory>

namespace phaselab {

inline constexpr std::size_t mostStarts = 10'000;
inline constexpr std::int64_t mostSteps = 1'000'000'000;

struct Parameter {
    std::string name;
    double value = 0;
    /// The slider's range.
    Range range;

    bool operator==(const Parameter&) const = default;
};

/// One entry of the scheme list. The same scheme may appear several times.
struct SchemeChoice {
    std::string id;
    /// Automatic unless given.
    std::optional<double> q = std::nullopt;
    /// The scene's unless given.
    std::optional<double> dt = std::nullopt;
    bool shown = true;
    /// For an adaptive scheme. The usual one unless given.
    std::optional<double> tolerance = std::nullopt;

    bool operator==(const SchemeChoice&) const = default;
};

/// What a diagram varies along one axis.
struct SweptValue {
    /// Empty for the step size.
    std::string parameter;
    /// The slider's unless given.
    std::optional<Range> range = std::nullopt;

    bool operator==(const SweptValue&) const = default;
};

/// What the Sweep tab varies, and what it plots.
struct SweepChoice : SweptValue {
    std::size_t variable = 0;
    /// The cycles' period in place of the variable.
    bool plotsPeriod = false;

    bool operator==(const SweepChoice&) const = default;
};

/// A cycle that was picked on a branch, which no trial orbit might find.
struct PickedCycle {
    std::shared_ptr<const Model> model;
    State parameters;
    Cycle cycle;
};

/// Where a 3-D view is seen from, in degrees. With both 0 it is the flat portrait.
struct Turn {
    /// About the upright axis.
    double yaw = 30;
    /// From above.
    double pitch = 20;

    bool operator==(const Turn&) const = default;
};

/// How the scene is looked at. Nothing here changes an orbit.
struct View {
    /// Where pan and zoom have gone. Without it, the picture shows the home window with a margin.
    std::optional<Box> window;
    /// Likewise for the time axis of a system with one variable.
    std::optional<Range> times;
    std::size_t horizontal = 0;
    std::size_t vertical = 1;
    /// The third axis of the 3-D view.
    std::size_t depth = 2;
    /// The coordinates that a click gets on the axes that are not shown.
    State slice;
    /// By variable, for the flat portrait and the Time tab.
    std::array<bool, maxVariables> isLogarithmic{};
    bool hasEqualScales = false;
    /// A system in r and θ is drawn in the plane, where pan and zoom have ranges of their own.
    bool isPolar = false;
    std::optional<std::array<Range, 2>> polarWindow;
    /// The named quantity whose level curves are drawn. The last unless given.
    std::string quantity;
    /// Those that the Time tab plots. Unless given, those that no rate uses.
    std::optional<std::vector<std::string>> plottedQuantities;
    Layers layers;
    /// One panel for each scheme.
    bool isSideBySide = false;
    /// The 3-D view, for three variables or more.
    bool isInSpace = false;
    Turn turn;
    Tab tab = Tab::Stability;
    /// Whether the Stability tab shows the regions of the schemes, and the Accuracy tab their work.
    bool showsRegions = false;
    bool showsWork = false;
    /// The position on the list of the scheme whose basins are shown. Any other means the true system's.
    std::size_t basinScheme = 0;
    SweepChoice sweep;
    /// The axes of the parameter plane, across and up, once they are chosen.
    std::optional<std::array<SweptValue, 2>> plane;
    /// It is shown while the model and the parameters are its own. Files do not hold it.
    std::shared_ptr<const PickedCycle> pickedCycle;

    bool operator==(const View&) const = default;
};

/// How long a scene's runs are.
struct RunLength {
    double time = 0;
    std::optional<std::int64_t> steps;
    double lookAhead = 0;

    /// The number of steps of size `dt`: T/dt rounded up, unless it is whole but for rounding. Throws `InputError` past
    /// the limit.
    std::int64_t stepCount(double dt) const;
    double duration(double dt) const { return steps ? static_cast<double>(*steps) * dt : time; }
    bool operator==(const RunLength&) const = default;
};

/// Everything that the user can set. All results are a function of this one value.
struct Scene {
    std::string title;
    std::string note;
    std::string source;
    /// Where Previous and Next go on from, if this began as a built-in lesson. Files do not hold it.
    std::optional<std::size_t> lessonStop;

    std::string modelName;
    std::shared_ptr<const Model> model;
    /// What the user has typed in place of the model's text, while that has a mistake.
    std::optional<std::string> draft;
    /// What each variable stands for, such as "Prey". May be empty.
    std::vector<std::string> labels;
    /// The same for the independent variable.
    std::string timeLabel;
    /// In the model's order.
    std::vector<Parameter> parameters;

    /// Whether the variables are populations, for which a negative value is a fault.
    bool isOfPopulations = false;
    /// Those that the list may name besides the built-in ones.
    std::vector<TypedScheme> typedSchemes;
    std::vector<SchemeChoice> schemes;
    std::vector<State> starts;
    /// By start. Those beyond its end are 0, and so it never ends in one.
    std::vector<double> startTimes;
    double dt = 0.1;
    double time = 20;
    /// The length of the runs in place of `time`, if given.
    std::optional<std::int64_t> steps;
    /// Fates are judged for at least this long, however short the runs that are drawn.
    double lookAhead = 0;
    /// The rows of the Steps table.
    std::vector<double> tableSteps{0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10};
    /// The ranges of the sliders for `dt` and `time`.
    Range dtRange{0.01, 10};
    Range timeRange{1, 1000};

    /// The model's own region. It sets the scale of every threshold, and decides which equilibria count for Q.
    Box home;
    /// Whether nobody chose the home window, so that it follows the typing. Files do not hold it.
    bool isHomeFitted = false;
    /// The time axis of a system with one variable, where the whole duration would hide its structure.
    std::optional<Range> homeTimes;
    View view;

    std::size_t size() const { return model->variables.size(); }
    double startTime(std::size_t start) const { return start < startTimes.size() ? startTimes[start] : 0; }
    RunLength length() const { return {time, steps, lookAhead}; }
    double duration() const { return length().duration(dt); }

    bool operator==(const Scene&) const = default;
};

using ParameterValues = std::map<std::string, double>;

/// A scene with the defaults of a typed system, and as yet no home window. Throws `InputError`, also if a parameter has
/// no value and there is no `fallback`.
Scene sceneFromEquations(std::string_view text, const ParameterValues& values = {},
                         std::optional<double> fallback = std::nullopt);
/// The same, but values that name no parameter are passed over.
Scene sceneOfModel(std::string_view text, const ParameterValues& values, std::optional<double> fallback = std::nullopt);

/// Widens the slider's range if needed. Throws `InputError` for an unknown name.
void setParameter(Scene& scene, const std::string& name, double value);

/// Both widen their slider's range if needed, and throw `InputError` for a value that is not allowed.
void setStepSize(Scene& scene, double dt);
void setDuration(Scene& scene, double time);

State parameterValues(const Scene& scene);

/// One for each start.
State startTimesOf(const Scene& scene);
/// Sets a start, or with an index one past the last adds it. Throws `InputError`.
void setStart(Scene& scene, std::size_t index, const State& state, double time);
void removeStart(Scene& scene, std::size_t index);
void clearStarts(Scene& scene);

/// Positions in `Model::quantityNames`.
std::optional<std::size_t> levelQuantityOf(const Scene& scene);
std::vector<std::size_t> plottedQuantitiesOf(const Scene& scene);
/// Throws `InputError` unless the model has this named quantity.
void checkQuantity(const Scene& scene, const std::string& name);
/// The positions of r and θ, if the variables have such names.
std::optional<std::pair<std::size_t, std::size_t>> polarVariablesOf(const Model& model);
/// Whether it steps by h, as all do but the true solution and an adaptive scheme.
bool hasFixedSteps(const Scene& scene, const SchemeChoice& choice);
/// Whether such a scheme is shown, so that h matters.
bool showsAScheme(const Scene& scene);

/// Null if the scene has no typed scheme with this id.
const TypedScheme* findTypedScheme(const Scene& scene, const std::string& id);
/// A built-in scheme or one of the scene's. Throws `InputError` for an unknown id or a mistake in a typed one.
Scheme schemeOf(const Scene& scene, const std::string& id);
/// What a list needs to know of a scheme, even of one with a mistake.
Scheme describedScheme(const Scene& scene, const std::string& id);
/// Appends it to the list. A scheme that keeps values positive makes the variables populations.
void addScheme(Scene& scene, const SchemeChoice& choice);

/// Puts a variable on one of the view's three axes. If it was on another, the two swap.
void putOnAxis(View& view, std::size_t View::*axis, std::size_t variable);

/// With room for the marks and labels of what lies on its edge.
Box withMargin(const Box& window);
Box withoutMargin(const Box& window);

/// The part of state space that the picture shows.
Box shownWindow(const Scene& scene);
/// That and the home window.
Box searchedWindow(const Scene& scene);
Plane shownPlane(const Scene& scene);

/// A variable's range as its axis shows it, which for a logarithmic one begins above 0.
Range rangeOnItsAxis(const Scene& scene, std::size_t variable, Range range);
/// Pans or zooms the picture. The axis is 0 across and 1 up.
void setShownRange(Scene& scene, std::size_t axis, Range range);
void setShownRanges(Scene& scene, Range across, Range up);
/// Back to the home window.
void resetView(View& view);

/// "Prey x"
std::string axisTitle(const Scene& scene, std::size_t axis);

/// The first `most` equations and definitions as typed, then an ellipsis if there are more.
std::vector<std::string> equationLines(const Scene& scene, std::size_t most);

/// "(0.4, 0.4)", or with a time "(3, 0) at t = 1". In a slope field it is the point of the picture.
std::string startText(const Scene& scene, std::size_t start, int digits = 3);
/// "a = 2, b = 1"
std::string parametersText(const Scene& scene);

/// The parameters' positions in alphabetical order.
std::vector<std::size_t> parametersByName(const Scene& scene);

} // namespace phaselab
