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
    Picker(const Portrait& portrait, const Viewport& viewport, double reach)
        : m_portrait(portrait), m_projection(portrait.projection()), m_viewport(viewport), m_reach(reach)
    {
    }

    std::optional<std::size_t> startAt(QPointF pixel) const;
    std::optional<std::size_t> equilibriumAt(QPointF pixel) const;

    /// Which of these fixed points is marked there.
    std::optional<std::size_t> markAt(const std::vector<State>& points, QPointF pixel) const;
    Description describeMark(const std::string& title, StateView point, const std::string& more = {}) const;
    const Portrait& portrait() const { return m_portrait; }
    /// The start, equilibrium, mark of a layer or orbit point there, in words.
    std::optional<Description> describe(QPointF pixel) const;

private:
    QPointF pixelOf(StateView state, double time = 0) const;
    std::optional<Description> describeOrbitPoint(QPointF pixel) const;

    const Portrait& m_portrait;
    Projection m_projection;
    Viewport m_viewport;
    double m_reach;
};

} // namespace phaselab
