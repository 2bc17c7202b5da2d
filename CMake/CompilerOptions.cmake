if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(BUILD_SHARED_LIBS ON)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Without contraction, every instruction set rounds alike. The other two flags change no result, and
# let the compiler vectorize square roots and comparisons.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)
set(FIELDTEXTURES_WARNINGS -Wall -Wextra -Wno-missing-field-initializers)

if(FIELDTEXTURES_SANITIZE)
  add_compile_options(-fsanitize=${FIELDTEXTURES_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${FIELDTEXTURES_SANITIZE})
endif()
