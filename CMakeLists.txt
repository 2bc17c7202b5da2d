cmake_minimum_required(VERSION 3.22)
# ParaView's package files run checks in C.
project(FieldTextures VERSION 1.1.3 LANGUAGES C CXX)

include(CMakeDependentOption)
option(FIELDTEXTURES_VTK "Build the VTK module; otherwise nothing needs VTK" ON)
cmake_dependent_option(FIELDTEXTURES_PLUGIN "Build the ParaView plugin; otherwise only VTK is needed"
  ON FIELDTEXTURES_VTK OFF)
option(FIELDTEXTURES_PYTHON "Build the Python package" ${FIELDTEXTURES_VTK})
option(BUILD_TESTING "Build the tests" ON)
set(FIELDTEXTURES_SANITIZE "" CACHE STRING "Sanitizers, as in -fsanitize=")

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(CompilerOptions)
include(Dependencies)
include(Unity)

# Builds the VTK module in `folder`. Further arguments go to vtk_module_build.
function(fieldtextures_add_module folder)
  vtk_module_scan(
    MODULE_FILES "${PROJECT_SOURCE_DIR}/${folder}/vtk.module"
    WANT_BY_DEFAULT ON
    PROVIDES_MODULES module
    HIDE_MODULES_FROM_CACHE ON)
  set(CMAKE_INSTALL_RPATH "${FIELDTEXTURES_ORIGIN}")
  vtk_module_build(MODULES ${module} ${ARGN})
endfunction()

add_subdirectory(Filters/Core)

# Everything but the tests.
add_custom_target(product DEPENDS FieldTexturesCore)

if(FIELDTEXTURES_VTK)
  fieldtextures_add_module(Filters
    INSTALL_EXPORT FieldTextures
    HEADERS_DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/FieldTextures"
    CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/FieldTextures")
  add_dependencies(product Filters)
endif()

if(FIELDTEXTURES_PYTHON)
  include(PythonPackage)
endif()

if(FIELDTEXTURES_PLUGIN)
  fieldtextures_add_module(Plugin/Views PACKAGE FieldTexturesViews INSTALL_HEADERS OFF)
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
    PROVIDES_PLUGINS plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  paraview_plugin_build(PLUGINS ${plugins} INSTALL_HEADERS OFF)
  add_dependencies(product FieldTextures)
endif()

if(FIELDTEXTURES_VTK)
  include(Packaging)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
