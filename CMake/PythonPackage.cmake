# The package `fieldtextures`: its sources, the binding `_core`, and with VTK the wrapped module.
set(FIELDTEXTURES_PYTHON_DIR "lib/python3/dist-packages" CACHE STRING
  "Where the Python package goes, below the build tree and the install prefix")
set(package_built "${PROJECT_BINARY_DIR}/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")

file(GLOB binding_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Python/Binding/*.cxx")
nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE ${binding_sources})
fieldtextures_unite(_core ${binding_sources})
target_compile_options(_core PRIVATE ${FIELDTEXTURES_WARNINGS})
target_link_libraries(_core PRIVATE FieldTexturesCore)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${package_built}>")
add_dependencies(product _core)

if(FIELDTEXTURES_VTK)
  vtk_module_wrap_python(
    MODULES FieldTextures::Filters
    PYTHON_PACKAGE fieldtextures
    MODULE_DESTINATION "${FIELDTEXTURES_PYTHON_DIR}"
    LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
    BUILD_STATIC OFF
    INSTALL_HEADERS OFF)
  add_dependencies(product FieldTexturesFiltersPython)

  # The binding then reads datasets and picture files through the module.
  target_compile_definitions(_core PRIVATE FIELDTEXTURES_VTK)
  target_link_libraries(_core PRIVATE FieldTextures::Filters)
  file(RELATIVE_PATH libraries
    "/prefix/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures" "/prefix/${CMAKE_INSTALL_LIBDIR}")
  set_target_properties(_core PROPERTIES INSTALL_RPATH "${FIELDTEXTURES_ORIGIN}/${libraries}")
endif()

set(package_source "${PROJECT_SOURCE_DIR}/Python/fieldtextures")
# The links of modules that have moved would lead nowhere.
file(GLOB_RECURSE package_links "${package_built}/*.py")
foreach(link IN LISTS package_links)
  if(NOT EXISTS "${link}")
    file(REMOVE "${link}")
  endif()
endforeach()
file(GLOB_RECURSE package_files CONFIGURE_DEPENDS RELATIVE "${package_source}"
  "${package_source}/*.py" "${package_source}/*.pyi" "${package_source}/py.typed")
foreach(file IN LISTS package_files)
  get_filename_component(folder "${package_built}/${file}" DIRECTORY)
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK "${package_source}/${file}" "${package_built}/${file}" SYMBOLIC COPY_ON_ERROR)
endforeach()

# The package takes its options from the XML, so it carries a copy, also where there is no plugin.
include(ExpandXml)
set(proxy_xml "")
foreach(file IN LISTS FIELDTEXTURES_XML_FILES)
  file(READ "${file}" text)
  string(APPEND proxy_xml "${text}")
endforeach()
file(READ "${PROJECT_SOURCE_DIR}/Plugin/FieldReader.xml" reader_xml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Plugin/FieldReader.xml)

# The folder that holds the installed plugin, below the install prefix.
if(NOT DEFINED FIELDTEXTURES_PLUGIN_DIR)
  set(FIELDTEXTURES_PLUGIN_DIR "${CMAKE_INSTALL_LIBDIR}/FieldTextures")
endif()
set(package "/prefix/${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")
file(RELATIVE_PATH plugin_when_built "${package}" "/prefix/lib/FieldTextures")
file(RELATIVE_PATH plugin_when_installed "${package}" "/prefix/${FIELDTEXTURES_PLUGIN_DIR}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/configuration.py.in"
  "${package_built}/configuration.py" @ONLY)

# Editors and type checkers learn the keywords from a stub.
list(TRANSFORM package_files PREPEND "${package_source}/")
add_custom_command(OUTPUT "${package_built}/__init__.pyi"
  COMMAND "${Python_EXECUTABLE}" -B "${CMAKE_CURRENT_LIST_DIR}/write_stubs.py" "${package_built}"
  DEPENDS "${CMAKE_CURRENT_LIST_DIR}/write_stubs.py" "${package_built}/configuration.py"
    ${package_files}
  VERBATIM)
add_custom_target(stubs ALL DEPENDS "${package_built}/__init__.pyi")
add_dependencies(product stubs)

install(DIRECTORY "${package_source}" DESTINATION "${FIELDTEXTURES_PYTHON_DIR}" FILES_MATCHING
  PATTERN "*.py" PATTERN "*.pyi" PATTERN py.typed PATTERN __pycache__ EXCLUDE)
install(FILES "${package_built}/configuration.py" "${package_built}/__init__.pyi"
  DESTINATION "${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")
install(TARGETS _core LIBRARY DESTINATION "${FIELDTEXTURES_PYTHON_DIR}/fieldtextures")
