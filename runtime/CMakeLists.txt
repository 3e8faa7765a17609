file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  # The browser has the document and the network.
  list(FILTER sources EXCLUDE REGEX "/document/headless/|/host/native/")
endif()
if(EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "/loop/loop\\.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "/loop/call_loop\\.cpp$")
endif()
option(LW_JIT "Compile hot code to machine code, on x86-64 with asmjit" ON)
if(NOT LW_JIT)
  unset(ASMJIT_LIBRARY CACHE)  # An earlier configuration may have found it.
elseif(NOT EMSCRIPTEN AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  find_library(ASMJIT_LIBRARY libasmjit.a)
endif()
if(ASMJIT_LIBRARY)
  list(FILTER sources EXCLUDE REGEX "/jit/no_back_end\\.cpp$")
else()
  message(STATUS "There will be no JIT: it needs x86-64, asmjit and LW_JIT=ON.")
  list(FILTER sources EXCLUDE REGEX "/jit/x86/")
endif()
add_library(lw_runtime STATIC ${sources})
compile_neighbours_together(lw_runtime)
target_link_libraries(lw_runtime PUBLIC lw_core PRIVATE taocpp::pegtl)
target_precompile_headers(lw_runtime PRIVATE runtime.hpp dialect.hpp)

if(ASMJIT_LIBRARY)
  target_link_libraries(lw_runtime PRIVATE ${ASMJIT_LIBRARY})
endif()

if(NOT EMSCRIPTEN)
  link_small_library(lw_runtime gumbo gumbo)
  target_link_options(lw_runtime INTERFACE LINKER:--wrap=__assert_fail)  # See document/headless/gumbo_tree.cpp.
  # Only the headers: libcurl and what it needs take longer to load than most programs take to run.
  find_path(CURL_INCLUDE_DIR curl/curl.h REQUIRED)
  target_link_libraries(lw_runtime PRIVATE ${CMAKE_DL_LIBS})
endif()

# Computed goto is an extension. The rest keeps GCC from merging the handlers' final jumps, which the
# processor predicts best apart.
set_source_files_properties(loop/loop.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS
  "-Wno-pedantic;$<$<CXX_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping;-fcf-protection=none>")
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  # Inlined, with a sanitizer's checks, the handlers would take a quarter of a megabyte of stack.
  set_property(SOURCE loop/loop.cpp APPEND PROPERTY COMPILE_OPTIONS -O0)
endif()
# The handlers are no larger with -Os, and it inlines more of what they call.
set_source_files_properties(loop/call_loop.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
set_source_files_properties(loop/loop.cpp loop/call_loop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
