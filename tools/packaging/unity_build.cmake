# Most of a small file's time goes on the templates that its headers bring, so neighbours are compiled as one file.
# Their private names must therefore differ. -DLW_UNITY_BUILD=OFF compiles each file alone.
option(LW_UNITY_BUILD "Compile neighbouring files together" ON)

function(compile_neighbours_together target)
  set(largest_batch 10)  # More would save little, and slow the rebuild after an edit.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE relative)
    cmake_path(GET relative PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "in_${folder}" folder)
    math(EXPR batch "(${count_${folder}} + 0) / ${largest_batch}")
    math(EXPR count_${folder} "${count_${folder}} + 1")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}_${batch})
  endforeach()
  # GCC takes each file of a batch for a header, in which a private type would be suspect.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LW_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
endfunction()
