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
# Reading a value as one vector just after writing its two halves stalls the processor.
include(CheckCXXCompilerFlag)
set(copy_in_halves -mtune-ctrl=^sse_unaligned_load_optimal,^sse_unaligned_store_optimal)
check_cxx_compiler_flag(${copy_in_halves} can_copy_in_halves)
add_compile_options(-fno-tree-slp-vectorize $<$<BOOL:${can_copy_in_halves}>:${copy_in_halves}>)

find_package(Boost 1.81 REQUIRED CONFIG)
find_package(pegtl 3.2 REQUIRED)
find_package(spdlog REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)

# Each shared library costs start-up time, so small ones are linked in where the system has them as archives.
function(link_small_library target package)
  pkg_check_modules(${package} REQUIRED IMPORTED_TARGET ${package})
  foreach(name IN LISTS ARGN)
    find_library(${name}_archive lib${name}.a)
    if(NOT ${name}_archive)
      target_link_libraries(${target} PRIVATE PkgConfig::${package})
      return()
    endif()
    list(APPEND archives ${${name}_archive})
  endforeach()
  target_include_directories(${target} SYSTEM PRIVATE ${${package}_INCLUDE_DIRS})
  target_link_libraries(${target} PRIVATE ${archives})
endfunction()

# Each layer uses only those before it.
add_subdirectory(core)
add_subdirectory(runtime)
add_subdirectory(stdlib)
add_subdirectory(dialects)
add_subdirectory(tools)
add_subdirectory(docs/examples)

option(BUILD_TESTING "Build the tests" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
