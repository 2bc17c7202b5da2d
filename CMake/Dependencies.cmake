# Debian's ParaView is built for this interpreter, which need not be the first one on PATH.
if(FIELDTEXTURES_VTK AND NOT DEFINED Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that VTK was built for")
endif()

if(FIELDTEXTURES_PLUGIN)
  # ParaView does not look for a protobuf that it was built against unless that is named.
  find_package(ParaView REQUIRED COMPONENTS
    protobuf RemotingCore RemotingServerManager RemotingClientServerStream RemotingViews)
  if(PARAVIEW_USE_QT)
    # ParaView looks only for the libraries of those parts that are named.
    find_package(ParaView REQUIRED COMPONENTS RemotingApplication pqComponents pqApplicationComponents)
  endif()
endif()

if(FIELDTEXTURES_VTK)
  file(STRINGS "${PROJECT_SOURCE_DIR}/Filters/vtk.module" vtk_components REGEX "VTK::")
  list(TRANSFORM vtk_components REPLACE " *VTK::" "")
  if(FIELDTEXTURES_PYTHON)
    set(python_components Python WrappingPythonCore)
    if(FIELDTEXTURES_PLUGIN)
      list(APPEND python_components PythonInterpreter)
    endif()
  endif()
  # Debian 12's own VTK is too old, so the one that comes with its ParaView is the last resort.
  file(GLOB bundled_vtk /usr/lib/*/cmake/paraview-*/vtk)
  find_package(VTK 9.2 REQUIRED COMPONENTS ${vtk_components} ${python_components}
    PATHS ${bundled_vtk})
endif()

if(FIELDTEXTURES_PYTHON)
  if(DEFINED Python3_EXECUTABLE)
    set(Python_EXECUTABLE "${Python3_EXECUTABLE}")
  endif()
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(nanobind CONFIG QUIET)
  if(NOT nanobind_FOUND)
    # Debian 12 has no package of it. It is source code, and stays in the build tree.
    execute_process(COMMAND "${Python_EXECUTABLE}" -m pip install --quiet --no-deps --upgrade
      --target "${PROJECT_BINARY_DIR}/nanobind" "nanobind>=2.4,<3" COMMAND_ERROR_IS_FATAL ANY)
    find_package(nanobind CONFIG REQUIRED PATHS "${PROJECT_BINARY_DIR}/nanobind/nanobind/cmake")
  endif()
endif()

find_package(Eigen3 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
# Only its headers are used. Its CMake target would add GMP and rounding flags to all of Core.
find_path(CGAL_INCLUDE_DIR CGAL/Delaunay_triangulation_2.h REQUIRED)
find_path(BOOST_INCLUDE_DIR boost/config.hpp REQUIRED)
find_path(FFTW_INCLUDE_DIR fftw3.h REQUIRED)
find_library(FFTW_LIBRARY fftw3f REQUIRED)
# On Windows the one library holds both.
find_library(FFTW_THREADS_LIBRARY NAMES fftw3f_threads fftw3f REQUIRED)
find_package(Threads REQUIRED)
