# The package `fieldtextures`: its sources, and the wrapped module as `fieldtextures.FieldTexturesFilters`.
set(FIELDTEXTURES_PYTHON_DIR "lib/python3/dist-packages" CACHE STRING
  "Where the Python package goes, below the build tree and the install prefix")

vtk_module_wrap_python(
  MODULES FieldTextures::Filters
  PYTHON_PACKAGE fieldtextures
  MODULE_DESTINATION "${FIELDTEXTURES_PYTHON_DIR}"
  LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  BUILD_STATIC OFF
  INSTALL_HEADERS OFF)

set(package_source "${PROJECT_SOURCE_DIR}/Plugin/fieldtextures")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")
file(GLOB package_files CONFIGURE_DEPENDS RELATIVE "${package_source}" "${package_source}/*.py")
foreach(file IN LISTS package_files)
  file(CREATE_LINK "${package_source}/${file}"
    "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures/${file}" SYMBOLIC)
endforeach()
