# The libraries, what `cmake --install` puts in place, and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_library(otbench SHARED $<TARGET_OBJECTS:otbench_library>)
add_library(otbench::otbench ALIAS otbench)
target_link_libraries(otbench PRIVATE ${OTBENCH_DEPENDENCIES})
# The version script also hides the C++ templates that LEMON's wrapper instantiates.
target_link_options(otbench PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
set_target_properties(otbench PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 LINKER_LANGUAGE CXX)

# The archive holds one pre-linked object, in which all but the public API is local.
set(prelinked ${PROJECT_BINARY_DIR}/otbench.o)
add_custom_command(OUTPUT ${prelinked} COMMAND_EXPAND_LISTS VERBATIM
  DEPENDS otbench_library $<TARGET_OBJECTS:otbench_library>
  COMMAND ${CMAKE_LINKER} -r --force-group-allocation $<TARGET_OBJECTS:otbench_library> -o ${prelinked}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden --wildcard --keep-global-symbol=otb_* ${prelinked})
add_library(otbench_static STATIC ${prelinked})
add_library(otbench::static ALIAS otbench_static)
set(static_needs ${OTBENCH_PACKAGES_LIBRARIES} glpk lemon ${OpenMP_C_LIB_NAMES} stdc++ m)
target_link_libraries(otbench_static INTERFACE ${static_needs})
set_target_properties(otbench_static PROPERTIES OUTPUT_NAME otbench EXPORT_NAME static LINKER_LANGUAGE C)

foreach(library otbench otbench_static)
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

install(TARGETS otbench_command)
install(TARGETS otbench otbench_static EXPORT otbench)
install(DIRECTORY include/otbench TYPE INCLUDE)
# The command looks for these in ../share/otbench, so that the whole tree can be moved.
install(DIRECTORY ${OTBENCH_SHARED_FOLDERS} DESTINATION share/otbench
        PATTERN CMakeLists.txt EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES README.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC PATTERN *.1 EXCLUDE)
install(FILES docs/otbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/otbench)
install(EXPORT otbench NAMESPACE otbench:: FILE otbenchConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(otbenchConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/otbenchConfigVersion.cmake DESTINATION ${package_dir})

list(TRANSFORM static_needs PREPEND -l)
list(JOIN static_needs " " private_libs)
file(RELATIVE_PATH up_to_prefix /prefix/${CMAKE_INSTALL_LIBDIR}/pkgconfig /prefix)
configure_file(${CMAKE_CURRENT_LIST_DIR}/otbench.pc.in otbench.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/otbench.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The otbench maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-pot, python3-scipy, slurm-client")
include(CPack)
