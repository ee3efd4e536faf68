add_library(ochlos_edit STATIC
  clipboard.cpp
  diagnosis.cpp
  drawing.cpp
  geometry_edits.cpp
  goal_edits.cpp
  nodes.cpp
  properties.cpp
  property_list.cpp
  shapes.cpp
  site.cpp
  tree_edits.cpp
)
target_include_directories(ochlos_edit PUBLIC ${PROJECT_SOURCE_DIR}/src PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_edit PUBLIC Ochlos::core PRIVATE fmt::fmt)
target_compile_options(ochlos_edit PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_edit)
