add_executable(ochlos
  analyse_command.cpp calibrate_command.cpp check_command.cpp import_command.cpp lettering.cpp main.cpp
  measure_command.cpp parameters_command.cpp progress_bar.cpp question_commands.cpp reproduce_command.cpp
  run_command.cpp sweep_command.cpp validate_command.cpp)
target_include_directories(ochlos PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos PRIVATE ochlos_import ochlos_sweep CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
if(TARGET ochlos_gis)
  target_sources(ochlos PRIVATE export_command.cpp)
  target_link_libraries(ochlos PRIVATE ochlos_gis)
  target_compile_definitions(ochlos PRIVATE OCHLOS_HAS_GIS)
endif()
if(OCHLOS_WORKBENCH)
  target_sources(ochlos PRIVATE render_command.cpp)
  target_link_libraries(ochlos PRIVATE ochlos_studio)
  target_compile_definitions(ochlos PRIVATE OCHLOS_RENDERS)
endif()
# Argument parsing and reports are slow to optimise and gain nothing from it.
target_compile_options(ochlos PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos)
install(TARGETS ochlos)
