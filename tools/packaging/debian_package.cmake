# How `cpack` makes a .deb of what install.cmake installs.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The lw project")
set(CPACK_PACKAGE_DESCRIPTION
"lw runs Plorth, okami, PropulsionScript, oh and PJS on one runtime, and shows
their tokens, IR and traces. It has a REPL, a debugger and a conformance runner.

The headers and the CMake package are for embedding it and adding dialects.
They need the recommended -dev packages.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/tools/packaging/debian_layout.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# libcurl is loaded on first use, so dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libcurl4 (>= 7.83), ca-certificates, libasmjit-dev, libedit-dev, libfmt-dev, libgumbo-dev, libmd-dev, libutf8proc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++")
include(CPack)
