# Flags and libraries for WebAssembly.

# With -Os or -Oz, emscripten turns inlining off, even of an accessor that is smaller than its call. The loop's Window
# would then stay in memory, and each handler be several times as large and as slow.
set(CMAKE_CXX_FLAGS_RELEASE "-Oz -finline-functions -DNDEBUG")
set(CMAKE_EXE_LINKER_FLAGS_RELEASE -Os)  # -Oz would pick a C library with a slower memcpy, and another pow and log.
add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions)

# The system's include folder also holds its C library, so this one links to just the libraries that are only headers.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(library IN ITEMS boost fast_float fmt nlohmann spdlog tao)
  find_file(${library}_headers ${library} PATHS /usr/local/include /usr/include
            REQUIRED NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  file(CREATE_LINK ${${library}_headers} ${headers}/${library} SYMBOLIC)
endforeach()

set(FAST_FLOAT_INCLUDE_DIR ${headers})
foreach(target IN ITEMS Boost::headers fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog_header_only taocpp::pegtl)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${headers})
endforeach()
# Nothing formats by the locale, but unless fmt is given a separator it brings in all of std::locale to find one.
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY "FMT_STATIC_THOUSANDS_SEPARATOR=','")
