#pragma once

#include "ui/jobs/job.h"
#include "ui/portrait/picking.h"

#include <QLabel>

namespace phaselab {

/// Says what lies under the pointer. In a large frame, that is looked for off the window's thread.
class Callout : public QLabel {
public:
    using Found = std::optional<Picker::Description>;

    explicit Callout(QWidget* parent);

    /// `owner` keeps what the picker refers to.
    void describe(const Picker& picker, QPointF pixel, double unit, const std::shared_ptr<const void>& owner);
    void dismiss();

private:
    void present(const Found& found);

    double m_unit = 1;
    Job<Found> m_search;
};

} // namespace phaselab
