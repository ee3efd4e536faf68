find_package(Qt6 6.2 REQUIRED COMPONENTS Gui)
pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET epoxy)

# The shaders are compiled into the program, so it finds them wherever it is installed.
foreach(shader ink.vert ink.frag disc.vert disc.frag)
  string(REPLACE "." "_" name ${shader})
  file(READ ${PROJECT_SOURCE_DIR}/shaders/${shader} ${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/${shader})
endforeach()
configure_file(shader_sources.hpp.in shader_sources.hpp @ONLY)

add_library(ochlos_render STATIC
  annotations.cpp colours.cpp mesh.cpp overlay_meshes.cpp plan_meshes.cpp plan_renderer.cpp street_meshes.cpp
  trails.cpp)
target_include_directories(ochlos_render PUBLIC ${PROJECT_SOURCE_DIR}/src PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ochlos_render PUBLIC Ochlos::core Qt6::Gui PRIVATE PkgConfig::EPOXY)
ochlos_warnings(ochlos_render)
