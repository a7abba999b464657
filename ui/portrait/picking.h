#pragma once

#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

#include <QString>

namespace phaselab {

/// Finds what lies under the pointer. What it is given must outlive it.
class Picker {
public:
    struct Description {
        QPointF pixel;
        QString text;
    };

    /// `reach` is how far from a thing still counts as on it, in pixels.
    Picker(const Picture& picture, const Projection& projection, double reach)
        : m_picture(picture), m_lens(picture.lens()), m_projection(projection), m_reach(reach)
    {
    }

    std::optional<std::size_t> startAt(QPointF pixel) const;
    std::optional<std::size_t> equilibriumAt(QPointF pixel) const;

    /// The start, equilibrium or orbit point there, in words.
    std::optional<Description> describe(QPointF pixel) const;

private:
    QPointF pixelOf(StateView state, double time = 0) const;
    std::optional<Description> describeOrbitPoint(QPointF pixel) const;

    const Picture& m_picture;
    Lens m_lens;
    Projection m_projection;
    double m_reach;
};

} // namespace phaselab
