#include "ui/tabs/figure.h"

#include "ui/portrait/portrait_drawing.h"
#include "ui/tabs/accuracy/accuracy_drawing.h"
#include "ui/tabs/stability/stability_drawing.h"
#include "ui/tabs/steps/steps_drawing.h"
#include "ui/tabs/sweep/sweep_drawing.h"
#include "ui/tabs/time/time_drawing.h"

#include <QStringList>

namespace phaselab {

namespace {

using FramePointer = std::shared_ptr<const Frame>;
constexpr auto asFigure = Drawing::Purpose::FigureRequest;

/// A figure has no verdicts beside it, so its legend tells the fates while they are few and quick to find.
std::vector<QString> fatesInWords(const Frame& frame, const Cancellation& cancellation)
{
    const Scene& scene = frame.scene;
    if (scene.starts.size() > 2 || scene.schemes.size() < 2 ||
        frame.problem->system.rates().instructions().size() > 200)
        return {};
    const Verdicts verdicts(scene, *frame.problem, frame.stability);
    std::vector<QStringList> texts(scene.schemes.size());
    for (const State& start : scene.starts) {
        const Fates fates = judgeStart(scene, *frame.problem, start, cancellation);
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if (std::optional<Outcome> outcome = fates.ofScheme[i]) {
                outcome->lostStep.reset();
                texts[i] << QString::fromStdString(verdicts.fateText(*outcome));
            }
        }
    }
    std::vector<QString> fates;
    for (QStringList& each : texts) {
        each.removeDuplicates();
        fates.push_back(each.join(" or "));
    }
    return fates;
}

template <class Kind>
std::shared_ptr<Drawing> drawingOf(const Portrait& portrait)
{
    const auto drawing = std::make_shared<Kind>(asFigure);
    drawing->setPortrait(portrait);
    return drawing;
}

} // namespace

const char* nameOf(FigureKind kind)
{
    constexpr std::array names{"portrait", "time", "stability", "steps", "accuracy", "sweep"};
    return names.at(static_cast<std::size_t>(kind));
}

std::shared_ptr<Drawing> prepareFigure(const FigureRequest& figure, const Cancellation& cancellation)
{
    const Scene& scene = figure.scene;
    const FramePointer frame = std::make_shared<const Frame>(computeFrame(scene, nullptr, cancellation));
    const Problem& problem = *frame->problem;
    const State* start = figure.start < scene.starts.size() ? &scene.starts[figure.start] : nullptr;
    Portrait portrait = Portrait::of(frame, scene);
    portrait.until = figure.until;

    switch (figure.kind) {
    case FigureKind::Portrait: break;
    case FigureKind::Time:
        portrait.selectedStart = start != nullptr ? std::optional(figure.start) : std::nullopt;
        return drawingOf<TimeDrawing>(portrait);
    case FigureKind::Stability: {
        const auto drawing = std::make_shared<StabilityDrawing>(asFigure);
        const bool isChosen = figure.equilibrium && *figure.equilibrium < frame->stability.equilibria.isolated.size();
        drawing->show(frame, isChosen ? figure.equilibrium : mostTellingEquilibrium(problem, frame->stability));
        return drawing;
    }
    case FigureKind::Steps:
        return std::make_shared<StepsDrawing>(
            frame,
            start != nullptr ? std::optional(tabulate(scene, problem, *start, false, {}, cancellation)) : std::nullopt);
    case FigureKind::Sweep: {
        const auto drawing = std::make_shared<SweepDrawing>(asFigure);
        drawing->show(frame, std::make_shared<const Sweep>(computeSweep(scene, start, {}, cancellation)));
        return drawing;
    }
    case FigureKind::Accuracy: {
        const auto drawing = std::make_shared<AccuracyDrawing>(asFigure);
        drawing->show(frame, start != nullptr ? std::optional(measureAccuracy(scene, problem, *start, cancellation))
                                              : std::nullopt);
        drawing->setStepSize(scene.dt);
        return drawing;
    }
    }
    if (portrait.wantsBasins)
        mapBasins(
            *frame,
            [&](Basins basins, double /*progress*/) {
                portrait.basins = std::make_shared<const Basins>(std::move(basins));
            },
            cancellation);
    else
        portrait.fates = fatesInWords(*frame, cancellation);
    if (scene.view.layers.cycles)
        portrait.cycles = std::make_shared<const std::vector<Cycle>>(
            cyclesOf(scene, problem, frame->stability, hull(scene.home, shownWindow(scene)), cancellation));
    return drawingOf<PortraitDrawing>(portrait);
}

} // namespace phaselab
