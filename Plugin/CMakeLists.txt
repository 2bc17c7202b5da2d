include(ExpandXml)

file(GLOB xml_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/ServerManagerXML/*.xml")
set(xml_files)
foreach(source IN LISTS xml_sources)
  get_filename_component(name "${source}" NAME)
  fieldtextures_expand_xml("${source}" "${CMAKE_CURRENT_BINARY_DIR}/xml/${name}")
  list(APPEND xml_files "${CMAKE_CURRENT_BINARY_DIR}/xml/${name}")
endforeach()

paraview_add_plugin(FieldTextures
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES FieldTextures::Filters FieldTextures::Views
  SERVER_MANAGER_XML ${xml_files})
