#pragma once

#include "ui/document/document.h"

#include <QDir>
#include <QLockFile>
#include <QTimer>

namespace phaselab {

/// Keeps a copy of a document's unsaved work on disk, and finds the copies that a crash has left behind.
///
/// Each window has a file of its own and holds a lock beside it, so a copy without a live lock is an orphan.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(const Document& document, const QString& folder);
    /// A window that closes in good order has asked about its work, so its copy goes.
    ~Recovery() override;

    /// The newest orphan's scene file, which no other window can claim while this one lives. Empty if there is none.
    QString claimOrphan();
    /// Where the claimed scene was saved before, or empty.
    QString pathOfOrphan() const;
    void removeOrphan();
    /// Writes or removes the copy now.
    void update();

signals:
    /// Emitted once.
    void failed(const QString& reason);

private:
    const Document& m_document;
    QDir m_folder;
    QString m_copy;
    QLockFile m_lock;
    QString m_orphan;
    std::unique_ptr<QLockFile> m_orphanLock;
    QTimer m_timer;
    bool m_hasFailed = false;
};

} // namespace phaselab
