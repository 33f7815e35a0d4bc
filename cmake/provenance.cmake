# Writes provenance.h, the commit and flags that a results manifest records, at every build.
if(CMAKE_SCRIPT_MODE_FILE)
  cmake_minimum_required(VERSION 3.25)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT commit OR NOT EXISTS ${SOURCE}/.git)
    set(commit unknown)
  endif()
  file(CONFIGURE OUTPUT ${HEADER} ESCAPE_QUOTES CONTENT
       "#define OTB_COMMIT \"@commit@\"\n#define OTB_COMPILER \"@COMPILER@\"\n#define OTB_FLAGS \"@FLAGS@\"\n")
  return()
endif()

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}" flags)
if(OTBENCH_SANITIZE)
  string(APPEND flags " -fsanitize=address,undefined")
endif()
set(header ${PROJECT_BINARY_DIR}/generated/provenance.h)
add_custom_target(otbench_provenance BYPRODUCTS ${header} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DHEADER=${header} "-DFLAGS=${flags}"
          "-DCOMPILER=${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}" -P ${CMAKE_CURRENT_LIST_FILE})
add_dependencies(otbench_experiments otbench_provenance)
target_include_directories(otbench_experiments PRIVATE ${PROJECT_BINARY_DIR}/generated)
