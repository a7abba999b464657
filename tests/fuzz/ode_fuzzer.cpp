// Any text is either refused with an InputError or gives a scene, which can be saved and opened again.

#include "core/file/ode_reader.h"
#include "core/file/scene_reader.h"
#include "core/file/scene_writer.h"

#include <cstdint>
#include <cstdlib>

using namespace phaselab;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    Scene scene;
    try {
        scene = readOde({reinterpret_cast<const char*>(data), size}).scene;
    } catch (const InputError&) {
        return 0;
    }
    // The program decodes a file into UTF-8 first, and a note of other bytes could not be saved.
    scene.note.clear();
    const Scene reopened = readScene(writeScene(scene));
    if (reopened.parameters != scene.parameters || reopened.starts != scene.starts || reopened.home != scene.home)
        std::abort();
    return 0;
}
