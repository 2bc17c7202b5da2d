file(GLOB classes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.cxx)
list(TRANSFORM classes REPLACE "\\.cxx$" "")
file(GLOB_RECURSE adaptors CONFIGURE_DEPENDS Adaptors/*.cxx)

vtk_module_add_module(FieldTextures::Filters CLASSES ${classes} SOURCES ${adaptors})
vtk_module_link(FieldTextures::Filters PRIVATE "$<BUILD_INTERFACE:FieldTexturesCore>")
vtk_module_compile_options(FieldTextures::Filters PRIVATE ${FIELDTEXTURES_WARNINGS})
