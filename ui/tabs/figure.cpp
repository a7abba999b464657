#include "ui/tabs/figure.h"

#include "ui/portrait/layer.h"
#include "ui/portrait/portrait_drawing.h"

namespace phaselab {
namespace {

/// A figure has no verdicts beside it, so its legend tells the fates while they are few and quick to find.
std::vector<QString> fatesInWords(const Frame& frame, const Cancellation& cancellation)
{
    const Scene& scene = frame.scene;
    if (scene.starts.size() > 2 || scene.schemes.size() < 2 ||
        frame.problem->system.rates().instructions().size() > 200)
        return {};
    const Verdicts verdicts(*frame.problem, frame.stability);
    std::vector<QStringList> texts(scene.schemes.size());
    for (std::size_t start = 0; start < scene.starts.size(); ++start) {
        const Fates fates =
            judgeStart(startingAt(*frame.problem, scene.startTime(start)), scene.starts[start], cancellation);
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if (const std::optional<Outcome>& outcome = fates.ofScheme[i])
                texts[i] << QString::fromStdString(verdicts.fateText(*outcome, fates.truth));
        }
    }
    std::vector<QString> fates;
    for (QStringList& each : texts) {
        each.removeDuplicates();
        fates.push_back(each.join(" or "));
    }
    return fates;
}

} // namespace

TabParts partsOf(Tab tab)
{
#define PHASELAB_ROW(name, ...) name##Tab,
    return std::array{PHASELAB_TABS(PHASELAB_ROW)}.at(static_cast<std::size_t>(tab))();
#undef PHASELAB_ROW
}

const char* nameOf(const FigureRequest& figure)
{
    if (figure.tab == Tab::Stability && figure.scene.view.showsRegions)
        return "regions";
    if (figure.tab == Tab::Accuracy && figure.scene.view.showsWork)
        return "work";
    return figure.tab ? rowOf(*figure.tab).key : "portrait";
}

std::shared_ptr<Drawing> prepareFigure(const FigureRequest& figure, const Cancellation& cancellation)
{
    Scene scene = figure.scene;
    scene.view.tab = figure.tab.value_or(scene.view.tab);
    const auto frame = std::make_shared<const Frame>(
        computeFrame(scene, figure.tab ? std::vector<AnyComputation>() : quickLayersOf(scene), nullptr, cancellation));
    Evaluation get(cancellation, frame->known);
    if (figure.tab) {
        const TabParts parts = partsOf(*figure.tab);
        const std::optional<std::size_t> start =
            figure.start < scene.starts.size() ? std::optional(figure.start) : std::nullopt;
        return parts.makeDrawing(
            {Drawing::Purpose::Figure, figure, frame, parts.subject ? get(parts.subject(scene, start)) : AnyResult()});
    }
    Portrait portrait = Portrait::of(frame, scene);
    portrait.until = figure.until;
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (portrait.layers[i].isOn && allLayers()[i].isSlow)
            portrait.layers[i].result = get(allLayers()[i].computation(scene));
    }
    if (!portrait.layer(&Layers::basins).isOn)
        portrait.fates = fatesInWords(*frame, cancellation);
    return std::make_shared<PortraitDrawing>(Drawing::Purpose::Figure, std::move(portrait));
}

} // namespace phaselab
