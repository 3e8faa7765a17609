find_package(Catch2 2.13 REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/fuzz/main\\.cpp$")
add_executable(lw_tests ${sources})
compile_neighbours_together(lw_tests)
target_link_libraries(lw_tests PRIVATE lw_tools Catch2::Catch2WithMain OpenSSL::SSL Threads::Threads)
target_compile_definitions(lw_tests PRIVATE LW_BINARY="$<TARGET_FILE:lw>" LW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests' own code does little work, and compiles several times faster like this.
target_compile_options(lw_tests PRIVATE -O0)
target_precompile_headers(lw_tests PRIVATE <catch2/catch.hpp> support/run.hpp)
add_dependencies(lw_tests lw lw_count_runs tally calc lambda embed)

# It needs clang. The `fuzz` preset instruments the rest.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(lw_fuzz EXCLUDE_FROM_ALL fuzz/main.cpp fuzz/okami_images.cpp fuzz/targets.cpp)
  target_link_libraries(lw_fuzz PRIVATE lw_tools)
  target_compile_definitions(lw_fuzz PRIVATE LW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_options(lw_fuzz PRIVATE -fsanitize=fuzzer)
endif()

# One test alone, so that the `threads` preset has less to build.
add_executable(lw_threads_test EXCLUDE_FROM_ALL runtime/threads_test.cpp support/run.cpp)
target_link_libraries(lw_threads_test PRIVATE lw_dialects Catch2::Catch2WithMain Threads::Threads)
# The same for the `sanitize` preset.
add_executable(lw_heap_test EXCLUDE_FROM_ALL runtime/heap_test.cpp support/run.cpp)
target_link_libraries(lw_heap_test PRIVATE lw_dialects Catch2::Catch2WithMain)

# One ctest test for each file.
file(GLOB_RECURSE test_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(file IN LISTS test_files)
  get_filename_component(stem ${file} NAME_WE)
  string(REGEX REPLACE "_test\\.cpp$" "" name ${file})
  add_test(NAME ${name} COMMAND lw_tests --filenames-as-tags --warn NoAssertions "[#${stem}]")
endforeach()

# The deadline only catches a hang.
set(conform $<TARGET_FILE:lw> conform --timeout=600 ${PROJECT_SOURCE_DIR}/conformance)
add_test(NAME conformance COMMAND ${conform})
add_test(NAME conformance/O0 COMMAND ${conform} -O0)
# Most cases are too short to get hot, or to fill the heap.
add_test(NAME conformance/all-optimised COMMAND ${conform} --with=--optimise-after=0)
add_test(NAME conformance/all-compiled COMMAND ${conform} --with=--optimise-after=0 --with=--jit-after=0)
add_test(NAME conformance/compiled-gc-stress
         COMMAND ${conform} --with=--gc-stress --with=--optimise-after=0 --with=--jit-after=0)
add_test(NAME conformance/gc-stress COMMAND ${conform} --with=--gc-stress --with=--optimise-after=1)

foreach(name IN ITEMS tally calc lambda)
  set(conform $<TARGET_FILE:${name}> conform --timeout=600 ${PROJECT_SOURCE_DIR}/docs/examples/${name})
  add_test(NAME examples/${name} COMMAND ${conform})
  add_test(NAME examples/${name}/gc-stress COMMAND ${conform} --with=--gc-stress --with=--optimise-after=0)
endforeach()
