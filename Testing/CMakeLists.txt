find_package(GTest REQUIRED)

# One executable per folder below Unit/, so that work on one technique relinks little.
add_library(TestSupport STATIC Unit/Support/Fields.cxx Unit/Support/Measures.cxx)
target_include_directories(TestSupport PUBLIC Unit)
target_link_libraries(TestSupport PUBLIC FieldTexturesCore GTest::gtest_main Threads::Threads)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/Unit" Unit/*)
list(REMOVE_ITEM folders Support)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS "Unit/${folder}/*.cxx")
  add_executable(Test${folder} ${sources})
  target_compile_options(Test${folder} PRIVATE ${FIELDTEXTURES_WARNINGS} -O1)
  target_link_libraries(Test${folder} PRIVATE TestSupport)
  if(folder STREQUAL "Filters")
    target_link_libraries(Test${folder} PRIVATE FieldTextures::Filters)
  endif()
  add_test(NAME Unit.${folder} COMMAND Test${folder})
endforeach()

if(NOT FIELDTEXTURES_PLUGIN OR NOT FIELDTEXTURES_PYTHON)
  return()
endif()

# Adds a test for each script that matches `pattern`, run as RUNNER script ARGUMENTS.
function(add_script_tests group pattern)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "RUNNER;ARGUMENTS")
  file(GLOB scripts CONFIGURE_DEPENDS "${pattern}")
  list(FILTER scripts EXCLUDE REGEX "/common\\.py$")
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE ".*/(test_)?(.*)\\.py" "${group}.\\2" name "${script}")
    add_test(NAME ${name}
      COMMAND "${PROJECT_SOURCE_DIR}/Scripts/headless.sh" ${arg_RUNNER} "${script}" ${arg_ARGUMENTS})
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT "FIELDTEXTURES_BUILD=${PROJECT_BINARY_DIR}"
      FAIL_REGULAR_EXPRESSION "ERR\\|" SKIP_RETURN_CODE 77 TIMEOUT 600)
  endforeach()
endfunction()

add_script_tests(Pipeline "Pipeline/test_*.py" RUNNER pvpython)
add_script_tests(Example "${PROJECT_SOURCE_DIR}/Examples/*.py"
  RUNNER pvpython ARGUMENTS "${PROJECT_BINARY_DIR}/gallery")

add_test(NAME Install
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/Install/test_install.sh" "${PROJECT_BINARY_DIR}")
