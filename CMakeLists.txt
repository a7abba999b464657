cmake_minimum_required(VERSION 3.22)
project(PhaseLab VERSION 0.1.0 DESCRIPTION "A phase-plane explorer for the classroom" LANGUAGES CXX)

option(PHASELAB_TESTS "Build the tests and the benchmark" ON)
option(PHASELAB_WERROR "Treat warnings in the source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# None is required at once, so that one message can name all that are missing.
find_package(Eigen3 3.4 QUIET NO_MODULE)
find_package(GSL QUIET)
find_package(tomlplusplus QUIET)
find_package(Threads REQUIRED)
find_package(Qt6 6.4 QUIET COMPONENTS Widgets PrintSupport)
if(Qt6_FOUND)
    find_package(QCustomPlotQt6 CONFIG QUIET)
endif()
foreach(package Eigen3 GSL tomlplusplus Qt6 QCustomPlotQt6)
    if(NOT ${package}_FOUND)
        list(APPEND missing ${package})
    endif()
endforeach()
if(missing)
    list(JOIN missing ", " missing)
    message(FATAL_ERROR "Missing: ${missing}. PhaseLab needs the development files of Qt 6.4, QCustomPlot 2.1 for Qt 6, "
                        "Eigen 3.4, GSL and toml++. On Debian, app/run installs them.")
endif()

if(MSVC)
    add_compile_options(/utf-8)
    set(warnings /W4 $<$<BOOL:${PHASELAB_WERROR}>:/WX>)
else()
    # Fused multiply-add would make results differ from one processor to the next.
    add_compile_options(-ffp-contract=off)
    set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion $<$<BOOL:${PHASELAB_WERROR}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports an impossible overlap and size in "text" + std::string.
    list(APPEND warnings -Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)
endif()

# Parsing these again for each file would take most of a build.
set(standardHeaders <algorithm> <array> <cmath> <complex> <functional> <map> <memory> <optional> <set> <span> <string>
    <unordered_map> <vector>)
set(qtHeaders <QApplication> <QBoxLayout> <QLabel> <QPainter> <QTimer> <QUndoStack> <QWidget>)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)

if(PHASELAB_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
