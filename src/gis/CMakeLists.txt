pkg_check_modules(GDAL REQUIRED IMPORTED_TARGET gdal>=3.4)

add_library(ochlos_gis STATIC gdal.cpp geotiff.cpp layers.cpp projection.cpp reading.cpp scan.cpp vector_export.cpp)
target_include_directories(ochlos_gis PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_gis PUBLIC ochlos_import PRIVATE fmt::fmt PkgConfig::GDAL)
target_compile_options(ochlos_gis PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_gis)
