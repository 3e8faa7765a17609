# lw::api shows them the public headers and nothing else.
foreach(name IN ITEMS tally calc lambda embed)
  add_executable(${name} ${name}/${name}.cpp)
  target_link_libraries(${name} PRIVATE lw::api)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} COMPILE_WARNING_AS_ERROR ON)
endforeach()
