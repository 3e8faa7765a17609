find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# All of the command but `main`, so that the tests can use it too.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp cli/*.cpp cli/repl/*.cpp conform/*.cpp workbench/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(lw_tools STATIC ${sources})
compile_neighbours_together(lw_tools)
target_link_libraries(lw_tools PUBLIC lw_dialects PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
target_include_directories(lw_tools PUBLIC api/include)
link_small_library(lw_tools libedit edit tinfo bsd md)
target_precompile_headers(lw_tools REUSE_FROM lw_runtime)
set_source_files_properties(cli/flags.cpp PROPERTIES COMPILE_DEFINITIONS LW_VERSION="${PROJECT_VERSION}")

# For programs that embed or extend lw. They get the code, but only the public headers.
add_library(lw_api INTERFACE)
add_library(lw::api ALIAS lw_api)
target_include_directories(lw_api INTERFACE api/include)
target_compile_features(lw_api INTERFACE cxx_std_20)
target_link_libraries(lw_api INTERFACE $<LINK_ONLY:lw_tools>)

add_executable(lw cli/main.cpp)
target_link_libraries(lw PRIVATE lw_tools)
set_target_properties(lw PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(PROJECT_IS_TOP_LEVEL)
  # For tools/pick-superinstructions.
  add_executable(lw_count_runs benchmarks/count_runs.cpp)
  target_link_libraries(lw_count_runs PRIVATE lw_tools)

  include(packaging/install.cmake)
  include(packaging/debian_package.cmake)
endif()
