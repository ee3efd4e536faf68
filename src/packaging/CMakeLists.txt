# What `cmake --install` and `cpack` add to the programs.
include(CMakePackageConfigHelpers)

# Other people's programs get the core as a shared library, so that they need none of the libraries behind it.
add_library(ochlos_library SHARED $<TARGET_OBJECTS:ochlos_core>)
get_target_property(core_needs ochlos_core LINK_LIBRARIES)
target_link_libraries(ochlos_library PRIVATE ${core_needs})
target_link_options(ochlos_library PRIVATE LINKER:-Bsymbolic-functions)
target_include_directories(ochlos_library INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ochlos_library INTERFACE cxx_std_20)
# A model of theirs should give the same bits on every processor too.
target_compile_options(ochlos_library INTERFACE -ffp-contract=off)
set_target_properties(ochlos_library PROPERTIES
  OUTPUT_NAME ochlos EXPORT_NAME core LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
add_dependencies(programs ochlos_library)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Ochlos)
install(TARGETS ochlos_library EXPORT Ochlos)
install(EXPORT Ochlos NAMESPACE Ochlos:: FILE OchlosConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(OchlosConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/OchlosConfigVersion.cmake DESTINATION ${config_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ochlos TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenes DESTINATION share/ochlos)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/ochlos)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/ochlos)

# The programs look for their files in ../share, in the build tree as in an installation.
set(icons share/icons/hicolor/scalable/apps)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/ochlos)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/share/ochlos/scenes SYMBOLIC)
configure_file(ochlos.svg ${PROJECT_BINARY_DIR}/${icons}/ochlos.svg COPYONLY)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ochlos)
set(CPACK_PACKAGE_CONTACT "The Ochlos project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "crowd-simulation workbench")
set(CPACK_PACKAGE_DESCRIPTION "Draws or imports a site, simulates its crowd under three published models,
measures it, and records videos and figures. With a command line and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(OCHLOS_WORKBENCH)
  install(FILES ochlos.desktop DESTINATION share/applications)
  install(FILES ochlos.svg DESTINATION ${icons})
  # These are loaded or started at run time, so no scan of the programs finds them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "ffmpeg, fonts-dejavu-core, hicolor-icon-theme, libegl1, libgl1, libgl1-mesa-dri, qt6-qpa-plugins")
endif()
include(CPack)
