# QCustomPlot has no build system of its own, so each distributor names it differently. Defines phaselab_qcustomplot.
add_library(phaselab_qcustomplot INTERFACE)
set(QCustomPlot_FOUND TRUE)

find_package(QCustomPlotQt6 CONFIG QUIET) # Debian
find_package(unofficial-qcustomplot CONFIG QUIET) # vcpkg
if(QCustomPlotQt6_FOUND)
    target_link_libraries(phaselab_qcustomplot INTERFACE QCustomPlotQt6::QCustomPlotQt6)
elseif(unofficial-qcustomplot_FOUND)
    target_link_libraries(phaselab_qcustomplot INTERFACE unofficial::qcustomplot::qcustomplot)
else()
    find_path(QCUSTOMPLOT_INCLUDE_DIR qcustomplot.h PATH_SUFFIXES qcustomplot-qt6 qcustomplot)
    find_library(QCUSTOMPLOT_LIBRARY qcustomplot-qt6) # Fedora
    if(QCUSTOMPLOT_INCLUDE_DIR AND QCUSTOMPLOT_LIBRARY)
        target_include_directories(phaselab_qcustomplot SYSTEM INTERFACE ${QCUSTOMPLOT_INCLUDE_DIR})
        target_compile_definitions(phaselab_qcustomplot INTERFACE QCUSTOMPLOT_USE_LIBRARY)
        target_link_libraries(phaselab_qcustomplot INTERFACE ${QCUSTOMPLOT_LIBRARY})
    else()
        set(QCustomPlot_FOUND FALSE)
    endif()
endif()
target_link_libraries(phaselab_qcustomplot INTERFACE Qt6::PrintSupport)
