# Run by every build, with ROOT set: a folder includes only those before it, and each small number has a name.
set(rooms core/numeric core/text core/formula core/language core/model core/scheme core/integrate core/equilibria core/fate
    core/geometry core/continuation core/scene core/results core/file
    ui/jobs ui/document ui/canvas ui/widgets ui/portrait ui/tabs ui/sidebar ui/window app)

file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/core/*.h ${ROOT}/core/*.cpp ${ROOT}/ui/*.h ${ROOT}/ui/*.cpp)
foreach(file ${files})
    string(REGEX MATCH "^[a-z]+/[a-z]+" room ${file})
    list(FIND rooms ${room} place)
    file(STRINGS ${ROOT}/${file} lines ENCODING UTF-8 REGEX "^#include|[0-9]e-[0-9]")
    foreach(line IN LISTS lines)
        if(line MATCHES "^#include \"(app|[a-z]+/[a-z]+)/")
            set(other ${CMAKE_MATCH_1})
            list(FIND rooms ${other} used)
            if(used GREATER place OR (room STREQUAL "ui/widgets" AND other MATCHES "scene|document"))
                message(SEND_ERROR "${file} may not use ${other}.")
            endif()
        elseif(line MATCHES "^#include <qcustomplot" AND NOT room STREQUAL "ui/canvas")
            message(SEND_ERROR "${file}: only ui/canvas uses QCustomPlot.")
        elseif(line MATCHES "^[^\"/]*[0-9]e-[0-9]" AND NOT line MATCHES "constexpr|^ *[.]")
            message(SEND_ERROR "${file}: give this tolerance a name, a scale and a reason:\n${line}")
        endif()
    endforeach()
endforeach()
