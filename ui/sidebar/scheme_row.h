#pragma once

#include "ui/document/live_results.h"
#include "ui/sidebar/mode.h"

#include <QWidget>

class QCheckBox;
class QGridLayout;
class QLabel;

namespace phaselab {

class ValueSlider;

/// A scheme's formula, guarantees and source.
QString descriptionOf(const Scheme& scheme);

/// One entry of the scheme list: its tick box, its menu, and its own q and step size.
class SchemeRow : public QWidget {
    Q_OBJECT

public:
    SchemeRow(Document& document, std::size_t index, Mode mode = Mode::Editing);

    /// `scheme` is null until there are results for this row.
    void display(const Scene& scene, const ConfiguredScheme* scheme);

private:
    void change(const QString& name, const std::function<void(Scene&, SchemeChoice&)>& edit);
    QWidget* makeMenuButton();
    void addQControls(QGridLayout& layout);

    Document& m_document;
    std::size_t m_index;
    Scheme m_definition;
    QCheckBox* m_shown;
    QLabel* m_status;
    QAction* m_hasOwnStep = nullptr;
    ValueSlider* m_stepSize;
    QCheckBox* m_automatic = nullptr;
    ValueSlider* m_q = nullptr;
    ValueSlider* m_tolerance = nullptr;
    QAction* m_showsRejected = nullptr;
    std::optional<double> m_lastQ;
    double m_threshold = 0;
};

/// Adds a copy of an entry that differs from it, by q or tol if it takes one and otherwise by its step size.
void addCopy(Scene& scene, std::size_t index, std::optional<double> qInUse);

} // namespace phaselab
