include(ExpandXml)

if(FIELDTEXTURES_PYTHON)
  set(reader SERVER_MANAGER_XML FieldReader.xml PYTHON_MODULES fieldtextures_reader.py)
endif()

paraview_add_plugin(FieldTextures
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES FieldTextures::Filters FieldTextures::Views
  SERVER_MANAGER_XML ${FIELDTEXTURES_XML_FILES}
  ${reader})
