find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# All of the command but `main`, so that the tests can use it too.
file(GLOB sources CONFIGURE_DEPENDS conform/*.cpp lw/*.cpp repl/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(lw_tools STATIC ${sources})
target_link_libraries(lw_tools PUBLIC lw_dialects PRIVATE CLI11::CLI11 Threads::Threads)
link_small_library(lw_tools libedit edit tinfo bsd md)
target_precompile_headers(lw_tools REUSE_FROM lw_runtime)
set_source_files_properties(lw/flags.cpp PROPERTIES COMPILE_DEFINITIONS LW_VERSION="${PROJECT_VERSION}")

add_executable(lw lw/main.cpp)
target_link_libraries(lw PRIVATE lw_tools)
set_target_properties(lw PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
