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
    return slider;
}

} // namespace phaselab
