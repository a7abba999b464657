#include "ui/document/recovery.h"

#include "core/file/scene_writer.h"
#include "ui/document/scene_storage.h"

#include <QUrl>
#include <QUuid>

namespace phaselab {

namespace {

/// The copy's first line is this comment, then the path that the scene belongs to.
constexpr QByteArrayView pathComment = "# Unsaved work from ";

} // namespace

Recovery::Recovery(const Document& document, const QString& folder)
    : m_document(document), m_folder(folder),
      m_copy(m_folder.filePath(QUuid::createUuid().toString(QUuid::Id128) + ".toml")), m_lock(m_copy + ".lock")
{
    m_lock.setStaleLockTime(0);
    m_timer.setSingleShot(true);
    m_timer.setInterval(std::chrono::milliseconds(500));
    connect(&m_timer, &QTimer::timeout, this, &Recovery::update);
    // The timer is not restarted, or steady typing would put the copy off for ever.
    connect(&document, &Document::sceneChanged, this, [this] {
        if (!m_timer.isActive())
            m_timer.start();
    });
    connect(&document, &Document::savedStateChanged, this, &Recovery::update);
    // A shared folder may not tell another computer that the lock is held, and the copy can be deleted from there.
    auto* watch = new QTimer(this);
    connect(watch, &QTimer::timeout, this, [this] {
        if (!QFile::exists(m_copy))
            update();
    });
    watch->start(std::chrono::seconds(10));
}

Recovery::~Recovery()
{
    QFile::remove(m_copy);
}

void Recovery::update()
{
    if (!m_document.hasUnsavedWork()) {
        QFile::remove(m_copy);
        return;
    }
    m_folder.mkpath(".");
    if (!m_lock.isLocked())
        m_lock.tryLock();
    const QByteArray text = pathComment.toByteArray() + QUrl::toPercentEncoding(m_document.path(), "/ ") + "\n" +
                            QByteArray::fromStdString(writeScene(m_document.scene()));
    try {
        writeAtomically(
            m_copy, [&](QIODevice& file) { return file.write(text) == text.size() ? QString() : file.errorString(); });
    } catch (const std::runtime_error& error) {
        if (!std::exchange(m_hasFailed, true))
            emit failed("Your work has no safety copy, so save it soon. " + QString::fromUtf8(error.what()));
    }
}

QString Recovery::claimOrphan()
{
    for (const QFileInfo& copy : m_folder.entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        auto lock = std::make_unique<QLockFile>(copy.filePath() + ".lock");
        lock->setStaleLockTime(0);
        // A lock that is empty or from another computer never looks stale. It can be removed only if nothing holds it.
        if (copy.filePath() != m_copy && (lock->tryLock() || (lock->removeStaleLockFile() && lock->tryLock()))) {
            m_orphanLock = std::move(lock);
            m_orphan = copy.filePath();
            return m_orphan;
        }
    }
    return {};
}

QString Recovery::pathOfOrphan() const
{
    QFile file(m_orphan);
    const QByteArray line = file.open(QIODevice::ReadOnly) ? file.readLine(10'000) : QByteArray();
    return line.startsWith(pathComment) ? QUrl::fromPercentEncoding(line.mid(pathComment.size()).trimmed()) : QString();
}

void Recovery::removeOrphan()
{
    QFile::remove(std::exchange(m_orphan, {}));
    m_orphanLock.reset();
}

} // namespace phaselab
