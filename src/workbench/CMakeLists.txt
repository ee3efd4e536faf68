find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets OpenGLWidgets)

add_library(ochlos_workbench_parts STATIC
  document/document.cpp
  document/simulation_thread.cpp
  file_actions.cpp
  main_window.cpp
  overlay_controls.cpp
  panels/force_curve.cpp
  panels/log_panel.cpp
  panels/parameter_panel.cpp
  panels/parameter_row.cpp
  panels/person_panel.cpp
  panels/sight_view.cpp
  panels/status_line.cpp
  run_controls.cpp
  view_controls.cpp
  views/plan_view.cpp
)
set_target_properties(ochlos_workbench_parts PROPERTIES AUTOMOC ON)
target_link_libraries(ochlos_workbench_parts PUBLIC ochlos_import ochlos_render Qt6::Widgets Qt6::OpenGLWidgets)
# Widget code is slow to optimise and gains nothing from it.
target_compile_options(ochlos_workbench_parts PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_workbench_parts)

add_executable(ochlos-workbench main.cpp)
target_link_libraries(ochlos-workbench PRIVATE ochlos_workbench_parts)
ochlos_warnings(ochlos-workbench)
install(TARGETS ochlos-workbench)
