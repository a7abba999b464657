#pragma once

#include "ui/canvas/drawing.h"

#include <memory>

namespace phaselab {

enum class FigureKind : std::uint8_t { Portrait, Time, Stability, Steps, Accuracy, Sweep };

inline constexpr std::array figureKinds{FigureKind::Portrait, FigureKind::Time,     FigureKind::Stability,
                                        FigureKind::Steps,    FigureKind::Accuracy, FigureKind::Sweep};

/// The public name, as in `plot --view`.
const char* nameOf(FigureKind kind);

/// One view of a scene, to be exported. The portrait is laid out as the scene's view says.
struct FigureRequest {
    Scene scene;
    FigureKind kind = FigureKind::Portrait;
    /// For the views that follow one start.
    std::size_t start = 0;
    /// The most telling one unless given.
    std::optional<std::size_t> equilibrium = std::nullopt;
    /// The time at which the orbits stop, unless they are whole.
    std::optional<double> until = std::nullopt;
};

/// Computes all that the figure shows, on any thread. Throws `InputError` past a limit.
std::shared_ptr<Drawing> prepareFigure(const FigureRequest& figure, const Cancellation& cancellation = {});

} // namespace phaselab
