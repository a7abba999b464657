#include "app/commands.h"
#include "app/scene_options.h"
#include "ui/document/scene_storage.h"

namespace phaselab {

void runSave(const Arguments& arguments)
{
    const QString path = outputPath(arguments, {"toml"});
    saveScene(sceneFrom(arguments), path);
}

} // namespace phaselab
