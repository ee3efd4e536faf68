# The shaders are compiled into the program, so it finds them wherever it is installed.
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert ${PROJECT_SOURCE_DIR}/shaders/*.frag)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shaders})
foreach(shader ${shaders})
  cmake_path(GET shader FILENAME name)
  file(READ ${shader} text)
  string(APPEND shader_sources "\nShaderSource{\"${name}\", R\"glsl(${text})glsl\"},")
endforeach()
configure_file(shader_sources.hpp.in shader_sources.hpp @ONLY)

add_library(ochlos_render STATIC
  annotations.cpp
  captions.cpp
  colours.cpp
  dynamic_paper.cpp
  eye.cpp
  gl.cpp
  mesh.cpp
  overlay_meshes.cpp
  palette.cpp
  people/atlas.cpp
  people/atlas_file.cpp
  people/baker.cpp
  people/body.cpp
  people/gait.cpp
  people/impostors.cpp
  people/sculpture.cpp
  people/sprite_sheet.cpp
  people/strides.cpp
  people/wardrobe.cpp
  place/buildings.cpp
  place/monuments.cpp
  place/orders.cpp
  place/shadows.cpp
  place/site.cpp
  place/solids.cpp
  place/street_life.cpp
  plan_meshes.cpp
  plan_painter.cpp
  plan_renderer.cpp
  space_renderer.cpp
  specks.cpp
  street_meshes.cpp
  strokes.cpp
  trails.cpp
)
target_include_directories(ochlos_render
  PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/src/core PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ochlos_render PUBLIC Ochlos::core glm::glm PkgConfig::EPOXY Qt6::Gui PRIVATE fmt::fmt)
target_compile_options(ochlos_render PRIVATE $<$<CONFIG:Release>:-O2> -fno-trapping-math)
ochlos_warnings(ochlos_render)
