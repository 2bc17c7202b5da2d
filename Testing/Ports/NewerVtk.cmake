# The VTK module and its tests against PyPI's VTK; see Scripts/newer-vtk.sh. The SDK's own CMake
# files name another system's libraries, so this lists the sources itself.
file(GLOB headers "${FIELDTEXTURES_VTK_SDK}/vtk_sdk/content/*.data/headers/vtk-*")
file(GLOB_RECURSE module "${PROJECT_SOURCE_DIR}/Filters/vtk*.cxx"
  "${PROJECT_SOURCE_DIR}/Filters/Adaptors/*.cxx")
file(GLOB tests Unit/Filters/*.cxx Unit/Support/*.cxx)
file(CONFIGURE OUTPUT generated/FieldTexturesFiltersModule.h
  CONTENT "#define FIELDTEXTURESFILTERS_EXPORT\n")

# GoogleTest is compiled here too, because the wheel has GCC's older strings.
set(gtest /usr/src/googletest/googletest)
add_executable(TestNewerVtk ${module} ${tests} ${gtest}/src/gtest-all.cc ${gtest}/src/gtest_main.cc)
fieldtextures_unite(TestNewerVtk ${module} ${tests})
target_include_directories(TestNewerVtk PRIVATE
  Unit ${gtest} "${CMAKE_CURRENT_BINARY_DIR}/generated" "${headers}")
target_compile_options(TestNewerVtk PRIVATE -Werror=deprecated-declarations)
target_link_directories(TestNewerVtk PRIVATE "${FIELDTEXTURES_VTK_SDK}/vtkmodules")
file(STRINGS "${PROJECT_SOURCE_DIR}/Filters/vtk.module" libraries REGEX "VTK::")
list(TRANSFORM libraries REPLACE " *VTK::(vtk)?" "vtk")
target_link_libraries(TestNewerVtk PRIVATE FieldTexturesCore ${libraries} vtktoken)
