file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(FieldTexturesCore STATIC ${sources})
target_include_directories(FieldTexturesCore PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_include_directories(FieldTexturesCore SYSTEM PRIVATE
  "${CGAL_INCLUDE_DIR}" "${BOOST_INCLUDE_DIR}")
target_compile_options(FieldTexturesCore PRIVATE ${FIELDTEXTURES_WARNINGS})
target_link_libraries(FieldTexturesCore PRIVATE Eigen3::Eigen hwy::hwy)
# Each target costs build time, and these two add little over their neighbours.
target_compile_definitions(FieldTexturesCore PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL)")
