find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(fmt REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC moatwork_internals Qt6::Test fmt::fmt)
target_compile_definitions(test_support PRIVATE MOATWORK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program for each folder. Each NAME_test.cpp in it is a suite, and a test of CTest.
function(add_suites folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    set_target_properties(${folder}_tests PROPERTIES AUTOMOC ON AUTOGEN_TARGET_DEPENDS "${sources}")
    target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
    foreach(source IN LISTS sources)
        if(source MATCHES "([a-z_]+)_test\\.cpp$")
            add_test(NAME ${folder}.${CMAKE_MATCH_1} COMMAND ${folder}_tests ${CMAKE_MATCH_1})
            set_tests_properties(${folder}.${CMAKE_MATCH_1} PROPERTIES TIMEOUT 2400)
        endif()
    endforeach()
endfunction()

add_suites(engine)
add_dependencies(engine_tests moatwork-cli)
add_suites(ui moatwork_ui)
add_dependencies(ui_tests moatwork moatwork-cli)

# Apart from the window, so that ThreadSanitizer need not build that.
add_suites(threads)
target_sources(threads_tests PRIVATE ${PROJECT_SOURCE_DIR}/ui/common/job_runner.cpp)

add_test(NAME package.install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/package/check_install.cmake)
add_executable(uses-moatwork package/main.cpp) # for the compiler's warnings and clang-tidy
target_link_libraries(uses-moatwork PRIVATE moatwork::engine)

find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)
file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(moatwork-bench ${bench_sources})
target_link_libraries(moatwork-bench PRIVATE test_support moatwork_ui benchmark::benchmark Boost::headers)
add_dependencies(moatwork-bench moatwork-graphviz)
