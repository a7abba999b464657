file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(phaselab_core STATIC ${sources})
target_include_directories(phaselab_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(phaselab_core PRIVATE Threads::Threads Eigen3::Eigen GSL::gsl tomlplusplus::tomlplusplus)
target_compile_options(phaselab_core PRIVATE ${warnings})
target_precompile_headers(phaselab_core PRIVATE ${standardHeaders})

if(NOT MSVC AND NOT PHASELAB_LINT)
    # Neither flag changes a result. They let square roots and choices into vector registers.
    set_source_files_properties(formula/batch.cpp PROPERTIES COMPILE_OPTIONS "-fno-math-errno;-fno-trapping-math"
                                                             SKIP_PRECOMPILE_HEADERS ON)
endif()

# The models and lessons are compiled in, as rows of a table in file/catalogue.cpp.
set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB builtIn CONFIGURE_DEPENDS RELATIVE ${resources} ${resources}/models/*.toml ${resources}/gallery/*.toml
     ${resources}/lessons/*)
foreach(path ${builtIn})
    file(READ ${resources}/${path} text)
    string(APPEND rows "{\"${path}\", R\"file(${text})file\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${resources}/${path})
endforeach()
file(CONFIGURE OUTPUT built_in_files.inc CONTENT "@rows@" @ONLY)
target_include_directories(phaselab_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
