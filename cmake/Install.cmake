# What `cmake --install` and CPack deliver. The target milkrun_distribution builds all of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The layers as one shared library. The program links them statically instead, to start sooner.
add_library(milkrun_shared SHARED)
add_library(Milkrun::milkrun ALIAS milkrun_shared)
foreach(layer IN LISTS MILKRUN_LAYERS)
  target_sources(milkrun_shared PRIVATE $<TARGET_OBJECTS:milkrun_${layer}>)
  target_link_libraries(milkrun_shared PRIVATE milkrun_${layer})
endforeach()
target_include_directories(milkrun_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(milkrun_shared INTERFACE cxx_std_20)
set_target_properties(milkrun_shared PROPERTIES OUTPUT_NAME milkrun EXPORT_NAME milkrun LINKER_LANGUAGE CXX
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# The program describes itself; the folder is laid out as share/ will be.
set(described ${PROJECT_BINARY_DIR}/share)
add_custom_command(
  OUTPUT ${described}/man/man1/milkrun.1.gz
  COMMAND ${CMAKE_COMMAND} -E make_directory ${described}/man/man1 ${described}/bash-completion/completions
          ${described}/zsh/vendor-completions ${described}/fish/vendor_completions.d
  COMMAND milkrun completion bash > ${described}/bash-completion/completions/milkrun
  COMMAND milkrun completion zsh > ${described}/zsh/vendor-completions/_milkrun
  COMMAND milkrun completion fish > ${described}/fish/vendor_completions.d/milkrun.fish
  COMMAND milkrun man > ${described}/man/man1/milkrun.1
  COMMAND gzip -9nf ${described}/man/man1/milkrun.1
  DEPENDS milkrun
  COMMENT "Writing the man page and the shell completions")
add_custom_target(milkrun_distribution ALL DEPENDS ${described}/man/man1/milkrun.1.gz)
add_dependencies(milkrun_distribution milkrun_shared)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Milkrun)
set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/milkrun)
write_basic_package_version_file(MilkrunConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS milkrun)
install(TARGETS milkrun_shared EXPORT Milkrun)
install(EXPORT Milkrun NAMESPACE Milkrun:: FILE MilkrunConfig.cmake DESTINATION ${config_folder})
install(FILES ${PROJECT_BINARY_DIR}/MilkrunConfigVersion.cmake DESTINATION ${config_folder})
install(DIRECTORY include/milkrun TYPE INCLUDE)
install(DIRECTORY ${described}/ DESTINATION ${CMAKE_INSTALL_DATAROOTDIR})
install(DIRECTORY examples schema DESTINATION ${CMAKE_INSTALL_DATADIR}/milkrun)
install(DIRECTORY docs DESTINATION ${manual_folder})
install(FILES README.md NOTICE DESTINATION ${manual_folder})
install(FILES LICENSE DESTINATION ${manual_folder} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME milkrun)
set(CPACK_PACKAGE_CONTACT "The Milkrun project <milkrun@example.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
    "Plans repeating delivery routes, tank levels and market purchases together.
This package holds the program, the C++ library with its headers, the manual
and the examples.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)        # Depends comes from what the binaries really link.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # Also runs ldconfig on installation.
include(CPack)
