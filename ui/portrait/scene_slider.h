#pragma once

#include "ui/document/document.h"
#include "ui/widgets/value_slider.h"

namespace phaselab {

/// A slider that edits one number of a document. A whole drag is one undo step.
inline ValueSlider* sceneSlider(Document& document, const QString& name, ValueSlider::Scale scale,
                                const std::function<void(Scene&, double)>& set)
{
    auto* slider = new ValueSlider(name, scale);
    QObject::connect(slider, &ValueSlider::dragBegan, &document, &Document::beginDrag);
    QObject::connect(slider, &ValueSlider::dragEnded, &document, &Document::endDrag);
    for (const auto& [signal, edit] :
         {std::pair(&ValueSlider::slid, &Document::nudge), {&ValueSlider::entered, &Document::edit}})
        QObject::connect(slider, signal, &document, [=, &document, edit = edit](double value) {
            (document.*edit)("Change " + name, [&](Scene& scene) { set(scene, value); });
        });
    QObject::connect(&document, &Document::replaced, slider, [slider] { slider->setRunning(false); });
    return slider;
}

/// Lets its menu set its limits.  `set` must bring the value within them.
inline void offerLimits(ValueSlider& slider, Document& document, const std::function<void(Scene&, Range)>& set)
{
    slider.offerLimits();
    QObject::connect(&slider, &ValueSlider::limitsEntered, &document, [set, &document](Range range) {
        document.edit("Change Limits", [&](Scene& scene) { set(scene, range); });
    });
}

} // namespace phaselab
