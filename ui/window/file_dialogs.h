#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace phaselab {

// Neither dialog waits. Both begin in the folder that was used last.

using FileChosen = std::function<void(const QString& path)>;

void askForExistingFile(QWidget* parent, const QString& title, const QString& filter, const FileChosen& chosen);
/// The path always ends in the extension of `suggestion`, which is a name or a whole path.
void askForNewFile(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                   const FileChosen& chosen);

} // namespace phaselab
