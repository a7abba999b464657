#include "ui/portrait/picking.h"

#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/portrait/layer.h"

namespace phaselab {
namespace {

/// The index, below `count`, whose pixel is nearest to `target` and within `reach`.
template <class PixelOf>
std::optional<std::size_t> nearest(std::size_t count, QPointF target, double reach, PixelOf pixelOf)
{
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < count; ++i) {
        if (const double distance = lengthOf(pixelOf(i) - target); distance < reach) {
            reach = distance;
            found = i;
        }
    }
    return found;
}

std::string stateText(const Scene& scene, StateView state)
{
    std::vector<std::string> values;
    for (std::size_t i = 0; i < state.size(); ++i)
        values.push_back(asMathematics(scene.model->variables[i]) + " = " + shortText(state[i], 4));
    return joined(values);
}

/// The true solution is a curve, so the points between the solver's steps count too.
constexpr std::size_t samplesInAStep = 16;

struct Sample {
    double time;
    State state;
};

void takeSample(const Orbit& orbit, std::size_t number, Sample& sample)
{
    const std::size_t perStep = orbit.isSmooth() ? samplesInAStep : 1;
    const std::size_t index = number / perStep;
    const double fraction = static_cast<double>(number % perStep) / static_cast<double>(perStep);
    sample.time = fraction > 0 ? std::lerp(orbit.times[index], orbit.times[index + 1], fraction) : orbit.times[index];
    sample.time += orbit.origin;
    for (std::size_t i = 0; i < orbit.dimension; ++i)
        sample.state[i] = fraction > 0 ? orbit.between(index, fraction, i) : orbit.state(index)[i];
}

} // namespace

QPointF Picker::pixelOf(StateView state, double time) const
{
    return m_viewport.toPixel(m_projection.project(state, time));
}

std::optional<std::size_t> Picker::startAt(QPointF pixel) const
{
    return nearest(m_portrait.starts.size(), pixel, m_reach,
                   [&](std::size_t i) { return pixelOf(m_portrait.starts[i], m_portrait.startTimes[i]); });
}

std::optional<std::size_t> Picker::equilibriumAt(QPointF pixel) const
{
    const std::vector<Equilibrium>& equilibria = m_portrait.frame->stability.equilibria.isolated;
    return nearest(equilibria.size(), pixel, m_reach,
                   [&](std::size_t i) { return m_viewport.toPixel(m_portrait.markOf(equilibria[i].point)); });
}

std::optional<std::size_t> Picker::markAt(const std::vector<State>& points, QPointF pixel) const
{
    return nearest(points.size(), pixel, m_reach,
                   [&](std::size_t i) { return m_viewport.toPixel(m_portrait.markOf(points[i])); });
}

Picker::Description Picker::describeMark(const std::string& title, StateView point, const std::string& more) const
{
    return {m_viewport.toPixel(m_portrait.markOf(point)),
            QString::fromStdString(title + "\n" + stateText(m_portrait.frame->scene, point) + more)};
}

std::optional<Picker::Description> Picker::describe(QPointF pixel) const
{
    const Scene& scene = m_portrait.frame->scene;
    if (const std::optional<std::size_t> index = startAt(pixel)) {
        const State& start = m_portrait.starts[*index];
        const std::string text = "Start " + std::to_string(*index + 1) + "\n" + stateText(scene, start);
        return Description{pixelOf(start, m_portrait.startTimes[*index]), QString::fromStdString(text)};
    }
    if (const std::optional<std::size_t> index = equilibriumAt(pixel)) {
        const Equilibrium& equilibrium = m_portrait.frame->stability.equilibria.isolated[*index];
        return describeMark(m_portrait.frame->stability.nameOf(*index) + " " + titleOf(equilibrium), equilibrium.point,
                            equilibrium.eigenvalues.empty() ? "\nno eigenvalues"
                                                            : "\nλ = " + spectrumText(equilibrium.eigenvalues));
    }
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        const LayerState& state = m_portrait.layers[i];
        if (auto found =
                state.result.value && allLayers()[i].pick ? allLayers()[i].pick(*this, state, pixel) : std::nullopt)
            return found;
    }
    return describeOrbitPoint(pixel);
}

std::optional<Picker::Description> Picker::describeOrbitPoint(QPointF pixel) const
{
    const Frame& frame = *m_portrait.frame;
    std::optional<Description> best;
    double reach = m_reach;
    Sample sample{0, State(frame.scene.size())};
    for (const DrawnOrbit& drawn : *frame.orbits) {
        if (!m_portrait.shows(drawn.scheme))
            continue;
        const Orbit played = m_portrait.until ? orbitUntil(drawn.orbit, *m_portrait.until) : Orbit();
        const Orbit& orbit = m_portrait.until ? played : drawn.orbit;
        const auto pixelOfSample = [&](std::size_t number) {
            takeSample(orbit, number, sample);
            return pixelOf(sample.state, sample.time);
        };
        const std::size_t count = (orbit.size() - 1) * (orbit.isSmooth() ? samplesInAStep : 1) + 1;
        const std::optional<std::size_t> number = nearest(count, pixel, reach, pixelOfSample);
        if (!number)
            continue;
        const QPointF found = pixelOfSample(*number);
        reach = lengthOf(found - pixel);
        const std::string step = orbit.isSmooth() ? "" : "step " + std::to_string(*number) + ", ";
        const std::string text = frame.problem->schemes[drawn.scheme].title() + "\n" + step +
                                 asMathematics(frame.scene.model->independent) + " = " + shortText(sample.time, 5) +
                                 "\n" + stateText(frame.scene, sample.state);
        best = {found, QString::fromStdString(text)};
    }
    return best;
}

} // namespace phaselab
