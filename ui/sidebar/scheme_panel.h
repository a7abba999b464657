#pragma once

#include "ui/document/live_results.h"
#include "ui/sidebar/mode.h"

#include <QWidget>

class QMenu;
class QVBoxLayout;

namespace phaselab {

class SchemeRow;

/// The scheme list, and the menu that adds to it.
class SchemePanel : public QWidget {
    Q_OBJECT

public:
    SchemePanel(Document& document, const LiveResults& results, QWidget* parent = nullptr, Mode mode = Mode::Editing);

    QMenu* addMenu() const { return m_addMenu; }
    void addYourOwn();

private:
    void fillAddMenu();
    void add(const std::string& id);
    const ConfiguredScheme* resultsFor(std::size_t index) const;
    void refresh();

    Document& m_document;
    const LiveResults& m_results;
    QMenu* m_addMenu;
    QWidget* m_addButton = nullptr;
    QVBoxLayout* m_list;
    Mode m_mode;
    std::vector<SchemeRow*> m_rows;
    /// What the rows were built for.
    std::vector<std::string> m_ids;
    std::vector<TypedScheme> m_typedSchemes;
    std::shared_ptr<const Model> m_model;
};

} // namespace phaselab
