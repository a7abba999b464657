#pragma once

#include "core/results/basins.h"
#include "ui/document/task.h"

namespace phaselab {

/// The layers of the portrait that no frame waits for: basins and limit cycles.
class SlowLayers : public QObject {
    Q_OBJECT

public:
    SlowLayers(const Document& document, const LiveResults& results);

    /// Null unless the layer is on and the result belongs on the picture of the document's scene. It may be stale.
    std::shared_ptr<const Basins> basins() const;
    std::shared_ptr<const std::vector<Cycle>> cycles() const;
    const Task& basinTask() const { return m_basins; }
    const Task& cycleTask() const { return m_cycles; }

signals:
    void changed();

private:
    const Document& m_document;
    Task m_basins;
    Task m_cycles;
};

} // namespace phaselab
