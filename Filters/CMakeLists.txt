file(GLOB headers CONFIGURE_DEPENDS vtk*.h)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS vtk*.cxx Adaptors/*.cxx)

vtk_module_add_module(FieldTextures::Filters HEADERS ${headers} SOURCES ${sources})
vtk_module_link(FieldTextures::Filters PRIVATE "$<BUILD_INTERFACE:FieldTexturesCore>")
vtk_module_compile_options(FieldTextures::Filters PRIVATE ${FIELDTEXTURES_WARNINGS})
fieldtextures_unite(Filters ${sources})
