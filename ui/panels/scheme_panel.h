#pragma once

#include "ui/document/worker.h"

#include <QWidget>

class QMenu;
class QVBoxLayout;

namespace phaselab {

/// The scheme list: a tick box for each, with its q and how that stands against the threshold.
class SchemePanel : public QWidget {
    Q_OBJECT

public:
    SchemePanel(Document& document, const Worker& worker, QWidget* parent = nullptr);

    /// Adds a scheme to the list.
    QMenu* addMenu() const { return m_addMenu; }

private:
    class Row;

    void refresh();

    Document& m_document;
    const Worker& m_worker;
    QMenu* m_addMenu;
    QWidget* m_addButton = nullptr;
    QVBoxLayout* m_list;
    std::vector<Row*> m_rows;
    std::vector<std::string> m_ids;
};

} // namespace phaselab
