#pragma once

#include "core/scene/scene.h"

#include <QString>

class QImage;
class QIODevice;

namespace phaselab {

// Every write leaves an older file whole if it fails, and then throws `std::runtime_error` with the path and the
// reason.

/// Returns why it failed, or nothing.
QString putBytes(QByteArrayView bytes, QIODevice& file);

/// `write` returns why it failed, or nothing.
void writeAtomically(const QString& path, const std::function<QString(QIODevice&)>& write);

void writeBytes(const QByteArray& bytes, const QString& path);

/// Also throws `InputError` if the file would be too large to open again.
void saveScene(const Scene& scene, const QString& path);

/// The image carries the scene, unless that is too large to open again.
void writePng(QImage image, const Scene& scene, const QString& path);
/// The text of the scene that a PNG carries. Throws `InputError`.
std::string sceneInPng(const QString& path);

} // namespace phaselab
