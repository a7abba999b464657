file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)

function(add_program name)
    add_executable(${name} ${ARGN} ${sources})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    target_link_libraries(${name} PRIVATE phaselab_ui Threads::Threads)
    target_compile_options(${name} PRIVATE ${warnings})
    target_precompile_headers(${name} PRIVATE ${standardHeaders} <QCommandLineParser>)
    install(TARGETS ${name} BUNDLE DESTINATION .)
endfunction()

include(GNUInstallDirs)
add_program(phaselab MACOSX_BUNDLE)
set_target_properties(phaselab PROPERTIES MACOSX_BUNDLE_BUNDLE_NAME PhaseLab
                                          MACOSX_BUNDLE_GUI_IDENTIFIER org.phaselab.PhaseLab
                                          MACOSX_BUNDLE_BUNDLE_VERSION ${PROJECT_VERSION}
                                          MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION})
if(WIN32)
    # A program there either prints to a console or opens without one, so there is one of each.
    add_program(phaselab-window WIN32)
endif()

include(install.cmake)
