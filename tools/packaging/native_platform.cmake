# Flags and libraries for a build that runs on this machine.

# Reading a value as one vector just after writing its two halves stalls the processor.
include(CheckCXXCompilerFlag)
set(copy_in_halves -mtune-ctrl=^sse_unaligned_load_optimal,^sse_unaligned_store_optimal)
check_cxx_compiler_flag(${copy_in_halves} can_copy_in_halves)
add_compile_options(-fno-tree-slp-vectorize $<$<BOOL:${can_copy_in_halves}>:${copy_in_halves}>)

find_package(Boost 1.81 REQUIRED CONFIG)
find_package(pegtl 3.2 REQUIRED)
find_package(spdlog REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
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
