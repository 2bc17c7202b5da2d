include(ExpandXml)

if(FIELDTEXTURES_PYTHON)
  set(reader SERVER_MANAGER_XML FieldReader.xml PYTHON_MODULES fieldtextures_reader.py)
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

if(PARAVIEW_USE_QT)
  target_include_directories(FieldTextures PRIVATE Panels)
  target_link_libraries(FieldTextures PRIVATE ParaView::pqApplicationComponents FieldTextures::Views)
  fieldtextures_unite(FieldTextures ${sources})
endif()
