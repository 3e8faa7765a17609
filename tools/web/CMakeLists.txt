file(GLOB sources CONFIGURE_DEPENDS host/*.cpp workbench/*.cpp ../workbench/*.cpp)
add_executable(lw_web ${sources})
compile_neighbours_together(lw_web)
target_link_libraries(lw_web PRIVATE lw_dialects nlohmann_json::nlohmann_json)
target_precompile_headers(lw_web REUSE_FROM lw_runtime)
set_target_properties(lw_web PROPERTIES OUTPUT_NAME lw RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(lw_web PRIVATE
  --bind --no-entry -sMODULARIZE -sENVIRONMENT=web,worker -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0  # So that it runs under a Content-Security-Policy without `unsafe-eval`.
  -sTEXTDECODER=0        # A TextDecoder would drop a leading U+FEFF, and replace half of a surrogate pair.
  -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB)
