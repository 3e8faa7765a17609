find_package(nlohmann_json 3.11 REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

file(GLOB_RECURSE libraries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.plorth *.ok *.prop)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${embedded} "-DFILES=${libraries}" -P embed.cmake
  DEPENDS embed.cmake ${libraries}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(lw_stdlib STATIC ${sources} ${embedded})
target_link_libraries(lw_stdlib PUBLIC lw_runtime PRIVATE nlohmann_json::nlohmann_json)
link_small_library(lw_stdlib libutf8proc utf8proc)
link_small_library(lw_stdlib libmd md)
target_include_directories(lw_stdlib SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_precompile_headers(lw_stdlib REUSE_FROM lw_runtime)
