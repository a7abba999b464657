#include "ui/document/scene_storage.h"

#include "core/file/scene_writer.h"
#include "ui/document/text_file.h"

#include <QBuffer>
#include <QImageReader>
#include <QImageWriter>
#include <QSaveFile>

namespace phaselab {

namespace {

/// Its value is percent-encoded, as Qt and other tools tidy the spaces in such a text.
constexpr const char* sceneKey = "PhaseLab";

} // namespace

QString putBytes(QByteArrayView bytes, QIODevice& file)
{
    // A full disk takes part of the bytes, and gives its reason only for the rest.
    while (!bytes.isEmpty()) {
        const qint64 written = file.write(bytes.data(), bytes.size());
        if (written <= 0)
            return file.errorString();
        bytes = bytes.sliced(written);
    }
    return {};
}

void writeAtomically(const QString& path, const std::function<QString(QIODevice&)>& write)
{
    QSaveFile file(path);
    // With a buffer, Qt 6.4 commits a file even if its last bytes could not be written.
    QString problem = file.open(QIODevice::WriteOnly | QIODevice::Unbuffered) ? write(file) : file.errorString();

    if (problem.isEmpty() && !file.commit())
        problem = file.errorString();
    if (!problem.isEmpty())
        throw std::runtime_error(QString("Cannot write “%1”: %2.").arg(path, problem).toStdString());
}

void writeBytes(const QByteArray& bytes, const QString& path)
{
    writeAtomically(path, [&](QIODevice& file) { return putBytes(bytes, file); });
}

void saveScene(const Scene& scene, const QString& path)
{
    const QByteArray text = QByteArray::fromStdString(writeScene(scene));
    if (text.size() > largestTextFile)
        throw InputError(
            "The scene would be larger than the limit of 1 MiB for a file. Remove some starts or some text.");
    writeBytes(text, path);
}

void writePng(QImage image, const Scene& scene, const QString& path)
{
    writeAtomically(path, [&](QIODevice& file) -> QString {
        if (image.isNull())
            return "there is not enough memory for an image of this size";
        if (const QByteArray text = QByteArray::fromStdString(writeScene(scene)); text.size() <= largestTextFile)
            image.setText(sceneKey, QString::fromLatin1(text.toPercentEncoding("=[]{}(),\"'+*/^")));
        // The image writer would not say why a file refused its bytes.
        QBuffer encoded;
        if (QImageWriter writer(&encoded, "png"); !writer.write(image))
            return writer.errorString();
        return putBytes(encoded.data(), file);
    });
}

std::string sceneInPng(const QString& path)
{
    QImageReader reader(path, "png");
    if (!reader.canRead())
        throw InputError("The file cannot be read as a PNG: " + reader.errorString().toStdString() + ".");
    const QByteArray text = QByteArray::fromPercentEncoding(reader.text(sceneKey).toLatin1());
    if (text.isEmpty())
        throw InputError(
            "This PNG holds no scene. Only one that PhaseLab exported does, and editing it elsewhere can remove that.");
    if (text.size() > largestTextFile)
        throw InputError("The scene in this PNG is larger than the limit of 1 MiB.");
    return text.toStdString();
}

} // namespace phaselab
