add_library(ochlos_study STATIC
  cases.cpp
  comparison.cpp
  comparison_report.cpp
  drafting.cpp
  experiments.cpp
  figures.cpp
  plots.cpp
  response_surface.cpp
  rimea.cpp
  rimea_rooms.cpp
  rimea_walks.cpp
  site_maps.cpp
  statistics.cpp
  study_files.cpp
  tables.cpp
  validation.cpp
  validation_report.cpp
  variant_run.cpp
)
target_include_directories(ochlos_study PUBLIC ${PROJECT_SOURCE_DIR}/src PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_study PUBLIC Ochlos::core PRIVATE fmt::fmt)
if(OCHLOS_PROGRAMS)
  target_sources(ochlos_study PRIVATE calibration.cpp)
  target_link_libraries(ochlos_study PRIVATE PkgConfig::NLOPT)
endif()
target_compile_options(ochlos_study PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_study)
