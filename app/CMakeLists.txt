file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(phaselab ${sources})
set_target_properties(phaselab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(phaselab PRIVATE phaselab_ui Threads::Threads)
target_compile_options(phaselab PRIVATE ${warnings})
target_precompile_headers(phaselab PRIVATE ${standardHeaders} <QCommandLineParser>)

include(install.cmake)
