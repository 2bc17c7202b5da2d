# Expands ServerManagerXML once, for the plugin and the Python package, into FIELDTEXTURES_XML_FILES.
include_guard()

# Writes `source` to `target` with each <Include name="X" key="value" .../> replaced by the contents of
# Shared/X.xml beside it, in which $key becomes the value. Unlike a base proxy, this lets each filter
# order its panel, and the shared properties appear in its help page.
function(fieldtextures_expand_xml source target)
  get_filename_component(folder "${source}" DIRECTORY)
  file(READ "${source}" text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
  while(text MATCHES "<Include name=\"([A-Za-z]+)\"([^>]*)/>")
    set(element "${CMAKE_MATCH_0}")
    set(arguments "${CMAKE_MATCH_2}")
    set(fragment_file "${folder}/Shared/${CMAKE_MATCH_1}.xml")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${fragment_file}")
    file(READ "${fragment_file}" fragment)
    while(arguments MATCHES "([A-Za-z]+)=\"([^\"]*)\"(.*)")
      set(arguments "${CMAKE_MATCH_3}")
      string(REPLACE "$${CMAKE_MATCH_1}" "${CMAKE_MATCH_2}" fragment "${fragment}")
    endwhile()
    string(REPLACE "${element}" "${fragment}" text "${text}")
  endwhile()
  # Copied only if different, so that configuring again rebuilds nothing.
  file(WRITE "${target}.new" "${text}")
  file(COPY_FILE "${target}.new" "${target}" ONLY_IF_DIFFERENT)
endfunction()

file(GLOB xml_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/ServerManagerXML/*.xml")
set(FIELDTEXTURES_XML_FILES)
foreach(source IN LISTS xml_sources)
  get_filename_component(name "${source}" NAME)
  fieldtextures_expand_xml("${source}" "${PROJECT_BINARY_DIR}/xml/${name}")
  list(APPEND FIELDTEXTURES_XML_FILES "${PROJECT_BINARY_DIR}/xml/${name}")
endforeach()
