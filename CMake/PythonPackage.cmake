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

set(package_source "${PROJECT_SOURCE_DIR}/Python/fieldtextures")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures/formats")
file(GLOB_RECURSE package_files CONFIGURE_DEPENDS
  RELATIVE "${package_source}" "${package_source}/*.py")
foreach(file IN LISTS package_files)
  file(CREATE_LINK "${package_source}/${file}"
    "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures/${file}" SYMBOLIC)
endforeach()

# The package takes its options from the XML, so it carries a copy, also where there is no plugin.
include(ExpandXml)
set(proxy_xml "")
foreach(file IN LISTS FIELDTEXTURES_XML_FILES)
  file(READ "${file}" text)
  string(APPEND proxy_xml "${text}")
endforeach()

# The folder that holds the installed FieldTextures.so, below the install prefix.
if(NOT DEFINED FIELDTEXTURES_PLUGIN_DIR)
  set(FIELDTEXTURES_PLUGIN_DIR "${CMAKE_INSTALL_LIBDIR}/FieldTextures")
endif()
set(package "/prefix/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")
file(RELATIVE_PATH plugin_when_built "${package}" "/prefix/lib/FieldTextures")
file(RELATIVE_PATH plugin_when_installed "${package}" "/prefix/${FIELDTEXTURES_PLUGIN_DIR}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/configuration.py.in"
  "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures/configuration.py" @ONLY)
