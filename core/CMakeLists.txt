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

# AsmJit's interface changes between releases, so it is used only if the generator compiles with it.
find_package(asmjit CONFIG QUIET)
if(PHASELAB_JIT AND asmjit_FOUND AND CMAKE_SIZEOF_VOID_P EQUAL 8 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    if(NOT DEFINED asmjitFits)
        set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
        try_compile(asmjitFits ${CMAKE_CURRENT_BINARY_DIR}/asmjit ${CMAKE_CURRENT_SOURCE_DIR}/formula/machine_code.cpp
                    CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR}
                    COMPILE_DEFINITIONS -DPHASELAB_HAS_ASMJIT LINK_LIBRARIES asmjit::asmjit)
    endif()
    set(compilesSteps ${asmjitFits})
    if(NOT asmjitFits AND PHASELAB_WERROR)
        unset(asmjitFits CACHE)
        message(FATAL_ERROR "formula/machine_code.cpp does not compile with this AsmJit.")
    endif()
endif()
if(compilesSteps)
    target_link_libraries(phaselab_core PRIVATE asmjit::asmjit)
    target_compile_definitions(phaselab_core PRIVATE PHASELAB_HAS_ASMJIT)
else()
    message(STATUS "Building without AsmJit: steps are interpreted, with the same results.")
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
