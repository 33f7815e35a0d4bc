cmake_minimum_required(VERSION 3.25)
project(otbench VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Proved solvers and reproducible benchmarks for optimal transport")

option(OTBENCH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OTBENCH_STRICT "Turn the warnings in the source into errors" OFF)
option(OTBENCH_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)

if(OTBENCH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# What the project's own code compiles with. Without errno and traps from libm, loops over sqrt and
# comparisons vectorise; every result is still the IEEE one.
add_library(otbench_internal INTERFACE)
target_include_directories(otbench_internal INTERFACE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
target_compile_definitions(otbench_internal INTERFACE _GNU_SOURCE OTB_VERSION="${PROJECT_VERSION}")
target_compile_options(otbench_internal INTERFACE -fno-math-errno -fno-trapping-math)
target_link_libraries(otbench_internal INTERFACE ${OTBENCH_DEPENDENCIES})

# One object library for each layer, from every source file in its folders.
function(otbench_layer name)
  set(patterns)
  foreach(folder IN LISTS ARGN)
    list(APPEND patterns ${folder}/*.c ${folder}/*.cpp)
  endforeach()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} OBJECT ${sources})
  target_link_libraries(${name} PUBLIC otbench_internal)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wvla
    # In every build, a switch that forgets a case is an error.
    -Werror=switch
    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings>
    # LEMON's own headers copy uninitialised nodes.
    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-maybe-uninitialized>
    $<$<BOOL:${OTBENCH_STRICT}>:-Werror>)
endfunction()

otbench_layer(otbench_library core solvers baselines generators catalog)
otbench_layer(otbench_experiments drawing experiments)
otbench_layer(otbench_cli cli)
include(cmake/provenance.cmake)

# The command exports the public API, so that a plug-in calls the command's own copy.
add_executable(otbench_command)
target_link_libraries(otbench_command PRIVATE otbench_cli otbench_experiments otbench_library)
set_target_properties(otbench_command PROPERTIES OUTPUT_NAME otbench ENABLE_EXPORTS ON)

# The build tree finds shipped files where an installed copy does: in share/otbench.
set(OTBENCH_SHARED_FOLDERS data examples plots plugins results suites)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/otbench)
foreach(folder IN LISTS OTBENCH_SHARED_FOLDERS)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/otbench/${folder} SYMBOLIC)
endforeach()

include(cmake/install.cmake)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(examples)
else()
  # Inside another project, only what that project links is built.
  set_target_properties(otbench_command otbench_cli otbench_experiments otbench otbench_static
                        PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(OTBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
