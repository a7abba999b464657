find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)


add_library(phaselab_test_support STATIC support/systems.cpp support/window_driver.cpp)
target_link_libraries(phaselab_test_support PUBLIC phaselab_ui Qt6::Test)
target_precompile_headers(phaselab_test_support PRIVATE ${standardHeaders} ${qtHeaders} <QTest>)
if(NOT MSVC)
    # The tests' own speed does not matter, and optimising them would double their build time.
    add_compile_options(-O0)
    target_compile_options(phaselab_test_support PRIVATE -O0)
endif()

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
# Each suite includes what moc makes of it.
add_custom_target(lint_inputs)
foreach(suite ${suites})
    get_filename_component(name ${suite} NAME_WE)
    add_executable(${name} ${suite})
    target_link_libraries(${name} PRIVATE phaselab_test_support)
    target_precompile_headers(${name} REUSE_FROM phaselab_test_support)
    add_dependencies(lint_inputs ${name}_autogen)
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 600)
endforeach()

add_dependencies(command_line_test phaselab)
target_compile_definitions(command_line_test PRIVATE PHASELAB_PROGRAM="$<TARGET_FILE:phaselab>")

add_subdirectory(bench)
