file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(phaselab_ui STATIC ${sources})
set_target_properties(phaselab_ui PROPERTIES AUTOMOC ON)
target_link_libraries(phaselab_ui PUBLIC phaselab_core Qt6::Widgets PRIVATE Qt6::Svg phaselab_qcustomplot)
target_compile_options(phaselab_ui PRIVATE ${warnings})
target_precompile_headers(phaselab_ui PRIVATE ${standardHeaders} ${qtHeaders})
target_compile_definitions(phaselab_ui PUBLIC PHASELAB_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB builtIn CONFIGURE_DEPENDS ${resources}/help/*.md ${resources}/help/*.png
     ${resources}/install/phaselab.png)
qt_add_resources(phaselab_ui built_in PREFIX / BASE ${resources} FILES ${builtIn})

if(NOT MSVC AND NOT PHASELAB_LINT)
    # Only drawing runs hot, and the rest builds much sooner with less optimisation.
    file(GLOB cold CONFIGURE_DEPENDS document/*.cpp widgets/*.cpp sidebar/*.cpp window/*.cpp portrait/*_bar.cpp tabs/*/*_panel.cpp)
    set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()
