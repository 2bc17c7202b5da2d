include(ExpandXml)

paraview_add_plugin(FieldTextures
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES FieldTextures::Filters FieldTextures::Views
  SERVER_MANAGER_XML ${FIELDTEXTURES_XML_FILES})
