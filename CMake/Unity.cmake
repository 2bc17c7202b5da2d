# Compiles a target's sources together, folder by folder. Most of the time of compiling and of
# clang-tidy goes to headers, which this reads once. Names that are local to a file must therefore
# differ within its folder; -DFIELDTEXTURES_UNITY=OFF compiles each file alone.
option(FIELDTEXTURES_UNITY "Compile the sources of each folder together" ON)

function(fieldtextures_unite target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${FIELDTEXTURES_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    # A kernel includes itself once for each instruction set, and Windows' headers define macros.
    if(NOT source MATCHES "(Kernels?|Memory)\\.cxx$")
      get_filename_component(folder "${source}" DIRECTORY)
      file(RELATIVE_PATH folder "${CMAKE_CURRENT_SOURCE_DIR}" "${folder}")
      string(MAKE_C_IDENTIFIER "${folder}" folder)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${target}${folder}")
    endif()
  endforeach()
endfunction()
