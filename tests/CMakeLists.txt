# Every FOLDER/test_NAME.c is one CTest test, FOLDER/NAME, inside the one program `unit`. Every
# FOLDER/test_NAME.sh is one too. Any other C file in a folder is shared test code.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.c)
list(FILTER sources EXCLUDE REGEX "^(fuzz|fixtures)/")
set(suites ${sources})
list(FILTER suites INCLUDE REGEX "/test_[^/]*$")
list(FILTER sources EXCLUDE REGEX "/test_[^/]*$")
create_test_sourcelist(driver unit_main.c ${suites})
add_executable(unit ${driver} ${sources})
target_link_libraries(unit PRIVATE otbench_experiments otbench_library PkgConfig::CMOCKA PkgConfig::GMP)
target_compile_options(unit PRIVATE -Wall -Wextra -O1)
target_link_options(unit PRIVATE LINKER:--wrap=calloc,--wrap=realloc)

function(otbench_test file)
  string(REGEX REPLACE "/test_(.*)\\.[a-z]+$" "/\\1" name ${file})
  get_filename_component(label ${file} DIRECTORY)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 600 SKIP_RETURN_CODE 77
    ENVIRONMENT "OTBENCH=$<TARGET_FILE:otbench_command>;OMP_WAIT_POLICY=passive")
endfunction()

foreach(suite IN LISTS suites)
  string(REGEX REPLACE "\\.c$" "" stem ${suite})
  string(REPLACE "/" "_" entry ${stem})
  set_source_files_properties(${suite} PROPERTIES COMPILE_DEFINITIONS TEST_ENTRY=${entry})
  otbench_test(${suite} unit ${stem})
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.sh)
foreach(script IN LISTS scripts)
  otbench_test(${script} bash ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()

get_property(examples GLOBAL PROPERTY OTBENCH_EXAMPLES)
foreach(example IN LISTS examples)
  otbench_test(examples/test_${example}.c example_${example})
endforeach()

# tests/fuzz/run.sh builds these with clang. Here they only reach the linter's compilation database.
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/*.c)
add_library(fuzz_targets OBJECT EXCLUDE_FROM_ALL ${fuzz_targets})
target_link_libraries(fuzz_targets PRIVATE otbench_internal)

foreach(plugin moody_plugin rough_plugin)
  add_library(${plugin} MODULE fixtures/${plugin}.c)
  target_include_directories(${plugin} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${plugin} PRIVATE _GNU_SOURCE)
  set_target_properties(${plugin} PROPERTIES PREFIX "")
endforeach()
