file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "/log\\.cpp$")  # tools/web has its own.
endif()
add_library(lw_core STATIC ${sources})
compile_neighbours_together(lw_core)
target_include_directories(lw_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(lw_core PUBLIC Boost::headers fmt::fmt PRIVATE spdlog::spdlog_header_only)
target_precompile_headers(lw_core PRIVATE <algorithm> <functional> <map> <memory> <optional> <span> <string>
                          <vector> <boost/variant2/variant.hpp> <fmt/core.h>)
if(NOT EMSCRIPTEN)
  link_small_library(lw_core libutf8proc utf8proc)
endif()
