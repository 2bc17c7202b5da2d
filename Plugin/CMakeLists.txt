include(ExpandXml)

if(FIELDTEXTURES_PYTHON)
  # The reader's module is a file beside the plugin. Built in through PYTHON_MODULES, it would make
  # ParaView 6.0 and 6.1 drop all of the plugin's XML, and with it every filter.
  set(reader SERVER_MANAGER_XML FieldReader.xml SOURCES ReaderPath.cxx
    INITIALIZERS ft::addReaderToPythonPath EXTRA_INCLUDES ReaderPath.h)
endif()

if(PARAVIEW_USE_QT)
  file(GLOB sources CONFIGURE_DEPENDS Panels/*.cxx)
  set(panels UI_INTERFACES pqFieldTexturesInterface
    SOURCES ${sources} Panels/pqFieldTexturesInterface.h)
endif()

paraview_add_plugin(FieldTextures
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES FieldTextures::Filters FieldTextures::Views
  SERVER_MANAGER_XML ${FIELDTEXTURES_XML_FILES}
  ${reader} ${panels})
# pvpython and pvserver load none of ParaView's Qt libraries, which may lie off the system's path.
set_target_properties(FieldTextures PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

if(FIELDTEXTURES_PYTHON)
  target_include_directories(FieldTextures PRIVATE .)
  target_link_libraries(FieldTextures PRIVATE VTK::PythonInterpreter VTK::vtksys)
  # In a folder of its own, because ParaView takes any Python file beside a plugin for another one.
  file(GENERATE OUTPUT "$<TARGET_FILE_DIR:FieldTextures>/python/fieldtextures_reader.py"
    INPUT "${CMAKE_CURRENT_SOURCE_DIR}/fieldtextures_reader.py")
  install(FILES fieldtextures_reader.py DESTINATION "${FIELDTEXTURES_PLUGIN_DIR}/python")
endif()

if(PARAVIEW_USE_QT)
  target_include_directories(FieldTextures PRIVATE Panels)
  target_link_libraries(FieldTextures PRIVATE ParaView::pqApplicationComponents FieldTextures::Views)
  fieldtextures_unite(FieldTextures ${sources})
endif()
