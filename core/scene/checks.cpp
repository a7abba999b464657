#include "core/scene/checks.h"

#include "core/integrate/dynamics.h"
#include "core/scheme/registry.h"
#include "core/text/words.h"

namespace phaselab {
namespace {

std::string oneForEachVariable(const Scene& scene, std::string_view noun, std::size_t given)
{
    return counted(scene.size(), noun) + ", for " + joined(scene.model->variables) + ", but this has " +
           std::to_string(given) + ".";
}

} // namespace

void checkStepSize(double dt)
{
    if (!Range{tiny, huge}.contains(dt))
        throw InputError(dt > 0 ? "The step size must lie between 1e-100 and 1e100."
                                : "The step size must be greater than 0.");
}

void checkTime(double time)
{
    if (!Range{0, huge}.contains(time))
        throw InputError(time < 0 ? "The time cannot be negative." : "The time must be at most 1e100.");
}

void checkSteps(double steps)
{
    if (steps < 0 || steps > mostSteps || steps != std::floor(steps))
        throw InputError("The number of steps must be a whole number from 0 to 1,000,000,000.");
}

void checkQ(double q)
{
    if (q < 0)
        throw InputError("q cannot be negative.");
}

void checkTolerance(double tolerance)
{
    constexpr Range allowed{1e-13, 0.5}; // Below it, rounding is larger than the error that is asked for.
    if (!allowed.contains(tolerance))
        throw InputError("tol must lie between 1e-13 and 0.5.");
}

void checkScheme(const Scene& scene, const SchemeChoice& choice)
{
    const Scheme scheme = schemeOf(scene, choice.id);
    if (!scheme.takesQ() && choice.q)
        throw InputError("The scheme " + choice.id + " takes no q.");
    if (!scheme.isAdaptive() && choice.tolerance)
        throw InputError("The scheme " + choice.id + " takes no tol.");
    if (scheme.isAdaptive() && choice.dt)
        throw InputError("The scheme " + choice.id + " chooses its own steps, and takes tol in place of dt.");
    checkSettings(choice);
}

void checkSettings(const SchemeChoice& choice)
{
    if (choice.q)
        checkQ(*choice.q);
    if (choice.dt)
        checkStepSize(*choice.dt);
    if (choice.tolerance)
        checkTolerance(*choice.tolerance);
}

void checkSchemeCount(std::size_t count)
{
    if (count > 1000)
        throw InputError("A scene holds at most 1,000 schemes.");
}

void checkSchemeId(const std::string& id)
{
    // An id goes into --scheme and into CSV, where punctuation would mean something else.
    const auto isLetter = [](char each) { return (each >= 'a' && each <= 'z') || (each >= 'A' && each <= 'Z'); };
    const auto isAllowed = [&](char each) {
        return isLetter(each) || (each >= '0' && each <= '9') || each == '-' || each == '_';
    };
    if (id.empty() || !isLetter(id.front()) || !std::ranges::all_of(id, isAllowed))
        throw InputError("A scheme's id begins with a letter, and holds only a to z, digits, “-” and “_”.");
    if (isReservedId(id))
        throw InputError(inQuotes(id) + " is a built-in scheme. Choose another id.");
}

void checkSweep(const Scene& scene, const SweptValue& sweep)
{
    if (!sweep.parameter.empty()) {
        Scene trial = scene;
        setParameter(trial, sweep.parameter, 0);
    }
    if (sweep.range && (sweep.range->width() <= 0 || !sweep.range->isDrawable()))
        throw InputError(sweep.range->width() <= 0 ? "A sweep must run from a lower number to a higher one."
                                                   : "The sweep's range is too narrow or too large to compute with.");
    if (sweep.range && sweep.parameter.empty())
        checkStepSize(sweep.range->low);
}

void checkPlane(const Scene& scene, const std::array<SweptValue, 2>& axes)
{
    for (const SweptValue& axis : axes)
        checkSweep(scene, axis);
    if (axes[0].parameter == axes[1].parameter)
        throw InputError("A parameter plane needs two different values on its axes.");
}

void checkTableSteps(const std::vector<double>& steps)
{
    if (steps.empty() || steps.size() > 1000)
        throw InputError("A table needs from 1 to 1,000 step sizes.");
    for (const double step : steps)
        checkStepSize(step);
}

void checkStart(const Scene& scene, StateView start)
{
    if (start.size() != scene.size())
        throw InputError("A start needs " + oneForEachVariable(scene, "number", start.size()));
    if (!allFinite(start) || largestMagnitude(start) > divergenceBound)
        throw InputError("A start must be finite and at most 1e12 in size, where a run counts as diverged.");
}

void checkStartCount(std::size_t count)
{
    if (count > mostStarts)
        throw InputError("A scene holds at most 10,000 starts.");
}

void checkWindow(const Scene& scene, const Box& window)
{
    if (window.size() != scene.size())
        throw InputError("A window needs " + oneForEachVariable(scene, "range", window.size()));
    for (std::size_t i = 0; i < window.size(); ++i) {
        const std::string subject = "The window's range for " + scene.model->variables[i];
        if (window[i].width() <= 0)
            throw InputError(subject + " must run from a lower number to a higher one.");
        if (!window[i].isDrawable())
            throw InputError(subject + " is too narrow or too large to compute with.");
    }
}

} // namespace phaselab
