file(GLOB_RECURSE libraries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.plorth *.ok *.prop)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${embedded} "-DFILES=${libraries}" -P embed.cmake
  DEPENDS embed.cmake ${libraries}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "/(sha256|unicode)\\.cpp$")  # tools/web has these, by way of JavaScript.
endif()
add_library(lw_stdlib STATIC ${sources} ${embedded})
compile_neighbours_together(lw_stdlib)
target_link_libraries(lw_stdlib PUBLIC lw_runtime PRIVATE nlohmann_json::nlohmann_json)
if(NOT EMSCRIPTEN)
  link_small_library(lw_stdlib libutf8proc utf8proc)
  link_small_library(lw_stdlib libmd md)
endif()
target_include_directories(lw_stdlib SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_precompile_headers(lw_stdlib REUSE_FROM lw_runtime)
