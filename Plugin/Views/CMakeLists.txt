file(GLOB classes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.cxx)
list(TRANSFORM classes REPLACE "\\.cxx$" "")

file(GLOB helpers CONFIGURE_DEPENDS [A-Z]*.cxx)

vtk_module_add_module(FieldTextures::Views CLASSES ${classes} SOURCES ${helpers})
vtk_module_link(FieldTextures::Views PRIVATE "$<BUILD_INTERFACE:FieldTexturesCore>")
vtk_module_compile_options(FieldTextures::Views PRIVATE ${FIELDTEXTURES_WARNINGS})
file(GLOB sources *.cxx)
fieldtextures_unite(Views ${sources})
