add_library(ochlos_import STATIC
  bitmap.cpp crowd.cpp dxf_text.cpp encoding.cpp map_image.cpp notes.cpp people.cpp pieces.cpp plan.cpp plan_scene.cpp
  plan_unit.cpp splines.cpp straightening.cpp tidying.cpp tracing.cpp vadere.cpp)
target_include_directories(ochlos_import PUBLIC ${PROJECT_SOURCE_DIR}/src PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_import PUBLIC Ochlos::core PRIVATE fmt::fmt PkgConfig::STB)
target_compile_options(ochlos_import PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_import)
