# What `cmake --install` installs. Building the target lw makes all of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(templates ${PROJECT_SOURCE_DIR}/tools/packaging)
set(generated ${PROJECT_BINARY_DIR}/packaging)
set(other_names plorth okami oh pjs)
set(bash_completions ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The command, its man page and its completions.
add_custom_command(TARGET lw POST_BUILD
                   COMMAND ${templates}/generate $<TARGET_FILE:lw> ${generated} ${other_names} VERBATIM)
set(generator_inputs generate read_help.bash lw.1.in completion.bash.in completion.zsh.in)
list(TRANSFORM generator_inputs PREPEND ${templates}/)
set_property(TARGET lw APPEND PROPERTY LINK_DEPENDS ${generator_inputs})

install(TARGETS lw)
install(FILES ${generated}/lw.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/lw DESTINATION ${bash_completions})
install(FILES ${generated}/_lw DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)

# man and bash-completion both look a command up by its name.
foreach(name IN LISTS other_names)
  file(CONFIGURE OUTPUT ${generated}/${name}.1 CONTENT ".so man1/lw.1\n")
  file(CREATE_LINK lw ${generated}/${name} SYMBOLIC)
  install(FILES ${generated}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${generated}/${name} DESTINATION ${CMAKE_INSTALL_BINDIR})
  install(FILES ${generated}/${name} DESTINATION ${bash_completions})
endforeach()

# The manual.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${templates}/copyright TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC PATTERN CMakeLists.txt EXCLUDE)

# The binary holds code from these, so their notices go with it, where the system has them.
foreach(package IN ITEMS libasmjit-dev libboost1.81-dev libbsd-dev libcli11-dev libedit-dev libfast-float-dev libfmt-dev
                         libgumbo-dev libmd-dev libncurses-dev libspdlog-dev libutf8proc-dev nlohmann-json3-dev
                         tao-pegtl-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()

# The CMake package. install(EXPORT) would publish every layer, and make users find Boost and the other
# libraries that are only headers, so the template defines lw::api itself.
set(layers lw_tools lw_dialects lw_stdlib lw_runtime lw_core)  # In the order of linking.
if(ASMJIT_LIBRARY)
  set(jit_library asmjit)
endif()
set(archive_folder ${CMAKE_INSTALL_LIBDIR}/lw)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lw)
get_target_property(link_options lw_runtime INTERFACE_LINK_OPTIONS)
math(EXPR next_fmt_major "${fmt_VERSION_MAJOR} + 1")
# Any prefix works. Naming /usr adds the code for being found through the link /lib, as Debian's package may be.
configure_package_config_file(${templates}/lw-config.cmake.in ${generated}/lw-config.cmake INSTALL_PREFIX /usr
                              INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR archive_folder)
write_basic_package_version_file(${generated}/lw-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS ${layers} ARCHIVE DESTINATION ${archive_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/tools/api/include/lw TYPE INCLUDE)
install(FILES ${generated}/lw-config.cmake ${generated}/lw-config-version.cmake DESTINATION ${package_folder})
