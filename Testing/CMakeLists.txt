find_package(GTest REQUIRED)

# One executable per folder below Unit/, so that work on one technique relinks little.
file(GLOB support CONFIGURE_DEPENDS Unit/Support/*.cxx)
add_library(TestSupport STATIC ${support})
fieldtextures_unite(TestSupport ${support})
target_include_directories(TestSupport PUBLIC Unit)
target_link_libraries(TestSupport PUBLIC FieldTexturesCore GTest::gtest_main Threads::Threads)

add_custom_target(core-tests)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/Unit" Unit/*)
list(REMOVE_ITEM folders Support)
if(NOT FIELDTEXTURES_VTK)
  list(REMOVE_ITEM folders Filters)
endif()
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS "Unit/${folder}/*.cxx")
  add_executable(Test${folder} ${sources})
  fieldtextures_unite(Test${folder} ${sources})
  target_compile_options(Test${folder} PRIVATE ${FIELDTEXTURES_WARNINGS}
    $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)
  target_link_libraries(Test${folder} PRIVATE TestSupport)
  if(folder STREQUAL "Filters")
    target_link_libraries(Test${folder} PRIVATE FieldTextures::Filters)
  else()
    add_dependencies(core-tests Test${folder})
  endif()
  add_test(NAME Unit.${folder} COMMAND Test${folder})
endforeach()

if(NOT FIELDTEXTURES_SANITIZE)
  add_executable(Checksums Ports/Checksums.cxx)
  target_link_libraries(Checksums PRIVATE TestSupport)
endif()

if(FIELDTEXTURES_PYTHON AND FIELDTEXTURES_VTK)
  set(wrapped ON)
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
      ENVIRONMENT
        "FIELDTEXTURES_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/Common"
      FAIL_REGULAR_EXPRESSION "ERR\\|" SKIP_RETURN_CODE 77 TIMEOUT 900)
  endforeach()
endfunction()

if(wrapped AND FIELDTEXTURES_SANITIZE MATCHES "address")
  # Python is not instrumented: it needs the runtime loaded first, and it leaks by design.
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libasan.so
    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_script_tests(Robustness "Robustness/test_random.py" RUNNER env
    "LD_PRELOAD=${runtime}:libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0 FIELDTEXTURES_CASES=50
    "${Python3_EXECUTABLE}")
elseif(wrapped)
  add_script_tests(Robustness "Robustness/test_*.py" RUNNER "${Python3_EXECUTABLE}")
endif()

if(wrapped AND FIELDTEXTURES_PLUGIN)
  add_script_tests(Pipeline "Pipeline/test_*.py" RUNNER pvpython)
  add_script_tests(Gui "Gui/test_*.py" RUNNER pvpython)
  add_script_tests(Example "${PROJECT_SOURCE_DIR}/Examples/*.py"
    RUNNER pvpython ARGUMENTS "${PROJECT_BINARY_DIR}/gallery")
  add_test(NAME Install
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/Install/test_install.sh" "${PROJECT_BINARY_DIR}")
elseif(wrapped AND NOT FIELDTEXTURES_SANITIZE)
  foreach(name IN ITEMS names quality properties input_kinds)
    add_script_tests(Pipeline "Pipeline/test_${name}.py" RUNNER "${Python3_EXECUTABLE}")
  endforeach()
endif()

if(FIELDTEXTURES_VTK)
  include(Pipeline/Released/Names.cmake)
  write_released_names("${CMAKE_CURRENT_BINARY_DIR}/ReleasedNames.cxx")
  add_library(ReleasedNames OBJECT "${CMAKE_CURRENT_BINARY_DIR}/ReleasedNames.cxx")
  target_compile_features(ReleasedNames PRIVATE cxx_std_17)
  target_link_libraries(ReleasedNames PRIVATE FieldTextures::Filters)

  # Never built: it gives clang-tidy the flags for the project that the install test builds.
  add_library(Consumer OBJECT EXCLUDE_FROM_ALL Install/Consumer/main.cxx)
  target_link_libraries(Consumer PRIVATE FieldTextures::Filters)
endif()

if(FIELDTEXTURES_VTK_SDK)
  include(Ports/NewerVtk.cmake)
endif()
