file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(lw_dialects STATIC ${sources})
target_link_libraries(lw_dialects PUBLIC lw_stdlib PRIVATE taocpp::pegtl)
target_precompile_headers(lw_dialects REUSE_FROM lw_runtime)
