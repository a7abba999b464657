find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

# What the suites in each folder link. Those of core know nothing of the window.
add_library(core_support STATIC support/systems.cpp support/generator.cpp support/diagrams.cpp)
target_link_libraries(core_support PUBLIC phaselab_core Qt6::Test)
target_precompile_headers(core_support PRIVATE ${standardHeaders} <QTest>)
add_library(ui_support STATIC support/window_driver.cpp)
target_link_libraries(ui_support PUBLIC core_support phaselab_ui)
target_precompile_headers(ui_support PRIVATE ${standardHeaders} ${qtHeaders} <QTest>)

# Linked before the library, this takes the place of its own matrices, in which Eigen's assertions may be off.
add_library(asserting_matrices OBJECT ${PROJECT_SOURCE_DIR}/core/numeric/matrix.cpp)
target_link_libraries(asserting_matrices PRIVATE phaselab_core Eigen3::Eigen)
target_compile_options(asserting_matrices PRIVATE -UNDEBUG)
if(NOT MSVC)
    target_compile_options(asserting_matrices PRIVATE -O1)
    # The tests' own speed does not matter, and optimising them would double their build time.
    add_compile_options(-O0)
    target_compile_options(core_support PRIVATE -O0)
    target_compile_options(ui_support PRIVATE -O0)
endif()

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
# Each suite includes what moc makes of it.
add_custom_target(lint_inputs)
foreach(suite ${suites})
    get_filename_component(name ${suite} NAME_WE)
    string(REGEX REPLACE "/.*" _support support ${suite})
    string(REPLACE app_ ui_ support ${support})
    add_executable(${name} ${suite})
    target_link_libraries(${name} PRIVATE ${support})
    target_precompile_headers(${name} REUSE_FROM ${support})
    add_dependencies(lint_inputs ${name}_autogen)
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
        # Qt Test's own limit is five minutes a function, which the generated systems can near on a busy machine.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_FUNCTION_TIMEOUT=600000"
                                            TIMEOUT 600)
endforeach()

target_link_libraries(generated_test PRIVATE asserting_matrices)
add_dependencies(command_line_test phaselab)
target_compile_definitions(command_line_test PRIVATE PHASELAB_PROGRAM="$<TARGET_FILE:phaselab>")

add_subdirectory(bench)
if(PHASELAB_LINT)
    include(lint.cmake)
endif()
