pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

add_library(ochlos_import STATIC bitmap.cpp map_image.cpp straightening.cpp tracing.cpp)
target_include_directories(ochlos_import PUBLIC ${PROJECT_SOURCE_DIR}/src PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_import PUBLIC Ochlos::core PRIVATE fmt::fmt PkgConfig::STB)
ochlos_warnings(ochlos_import)
