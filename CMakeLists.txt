cmake_minimum_required(VERSION 3.25)
project(lw VERSION 0.1.0 DESCRIPTION "A language workbench for stack languages" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
                    -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers)
# Fusing a multiply with an add would round differently on some processors.
add_compile_options(-ffp-contract=off)

if(EMSCRIPTEN)
  include(tools/packaging/web_platform.cmake)
else()
  include(tools/packaging/native_platform.cmake)
endif()

include(tools/packaging/unity_build.cmake)

# Each layer uses only those before it.
add_subdirectory(core)
add_subdirectory(runtime)
add_subdirectory(stdlib)
add_subdirectory(dialects)
if(EMSCRIPTEN)
  add_subdirectory(tools/web)
  return()
endif()
add_subdirectory(tools)
if(NOT PROJECT_IS_TOP_LEVEL)
  return()  # The outer project may have its own targets with the examples' names.
endif()
add_subdirectory(docs/examples)

option(BUILD_TESTING "Build the tests" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
