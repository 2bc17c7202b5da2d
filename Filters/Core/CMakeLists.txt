file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(FieldTexturesCore STATIC ${sources})
fieldtextures_unite(FieldTexturesCore ${sources})
target_include_directories(FieldTexturesCore PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_include_directories(FieldTexturesCore SYSTEM PRIVATE
  "${CGAL_INCLUDE_DIR}" "${BOOST_INCLUDE_DIR}" "${FFTW_INCLUDE_DIR}")
target_compile_options(FieldTexturesCore PRIVATE ${FIELDTEXTURES_WARNINGS})
target_link_libraries(FieldTexturesCore PRIVATE Eigen3::Eigen hwy::hwy Threads::Threads
  "${FFTW_THREADS_LIBRARY}" "${FFTW_LIBRARY}")
# The kernels keep vectors in structs, which scalable vectors do not allow; ARM uses NEON.
set(disabled_targets "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
# Each target costs build time, and these add little over their neighbours.
string(APPEND disabled_targets "|HWY_SSSE3|HWY_AVX3_DL")
if(hwy_VERSION VERSION_GREATER_EQUAL 1.2)
  string(APPEND disabled_targets "|HWY_AVX3_ZEN4|HWY_AVX3_SPR")
endif()
if(FIELDTEXTURES_SANITIZE)
  # Instrumented kernels take minutes to compile, most of it for guarding inlined vector variables.
  # The scalar target checks every gather, and AVX2 every loop tail.
  string(APPEND disabled_targets "|HWY_SSE4|HWY_AVX3")
  set(kernels ${sources})
  list(FILTER kernels INCLUDE REGEX "Kernels?\\.cxx$")
  set_source_files_properties(${kernels} PROPERTIES
    COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
endif()
target_compile_definitions(FieldTexturesCore PRIVATE "HWY_DISABLED_TARGETS=(${disabled_targets})")
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
  # Every such processor has NEON, so Highway need not choose at run time, which this turns off.
  # With the attributes for that choice, GCC cannot default-construct a struct of vectors.
  target_compile_definitions(FieldTexturesCore PRIVATE TOOLCHAIN_MISS_SYS_AUXV_H)
endif()
# Boost 1.74 warns of headers that it includes itself.
target_compile_definitions(FieldTexturesCore PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)
