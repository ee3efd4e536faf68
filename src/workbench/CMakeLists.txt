add_library(ochlos_workbench_parts STATIC
  background_work.cpp
  compare_menu.cpp
  document/checker.cpp
  document/document.cpp
  document/editor.cpp
  document/fitting.cpp
  document/importing.cpp
  document/measuring.cpp
  document/own_presets.cpp
  document/recovery.cpp
  document/runner.cpp
  document/session.cpp
  document/shadow_run.cpp
  document/simulation_thread.cpp
  document/surveyor.cpp
  document/sweeping.cpp
  edit_menu.cpp
  file_actions.cpp
  file_menus.cpp
  icons.cpp
  import_dialog.cpp
  main_window.cpp
  overlay_controls.cpp
  panels/calibrate_panel.cpp
  panels/change_text.cpp
  panels/editable_list.cpp
  panels/fit_form.cpp
  panels/force_curve.cpp
  panels/inspector.cpp
  panels/log_panel.cpp
  panels/measure_panel.cpp
  panels/parameter_panel.cpp
  panels/parameter_row.cpp
  panels/person_panel.cpp
  panels/preset_box.cpp
  panels/problem_list.cpp
  panels/questions_panel.cpp
  panels/result_table.cpp
  panels/scene_panel.cpp
  panels/scene_tree.cpp
  panels/sight_view.cpp
  panels/space_bar.cpp
  panels/status_line.cpp
  panels/sweep_form.cpp
  panels/sweep_panel.cpp
  panels/timeline_bar.cpp
  panels/tool_options.cpp
  panels/variant_list.cpp
  record_dialog.cpp
  replay_loading.cpp
  run_controls.cpp
  site_actions.cpp
  study_docks.cpp
  theme.cpp
  tool_palette.cpp
  tools/area_tool.cpp
  tools/backdrop_tool.cpp
  tools/border_tool.cpp
  tools/goal_tool.cpp
  tools/isovist_tool.cpp
  tools/light_tool.cpp
  tools/line_tool.cpp
  tools/particle_tool.cpp
  tools/point_tool.cpp
  tools/route_tool.cpp
  tools/select_tool.cpp
  tools/sketch.cpp
  tools/tool.cpp
  tools/toolbox.cpp
  tools/vertex_tool.cpp
  view_controls.cpp
  views/backdrop_loader.cpp
  views/import_preview.cpp
  views/pane_header.cpp
  views/plan_grid.cpp
  views/plan_input.cpp
  views/plan_view.cpp
  views/space_camera.cpp
  views/space_input.cpp
)
set_target_properties(ochlos_workbench_parts PROPERTIES AUTOMOC ON)
target_link_libraries(ochlos_workbench_parts PUBLIC ochlos_edit ochlos_import ochlos_studio ochlos_sweep Qt6::Widgets Qt6::OpenGLWidgets)
# Widget code is slow to optimise and gains nothing from it.
target_compile_options(ochlos_workbench_parts PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_workbench_parts)

add_executable(ochlos-workbench main.cpp)
target_link_libraries(ochlos-workbench PRIVATE ochlos_workbench_parts)
ochlos_warnings(ochlos-workbench)
install(TARGETS ochlos-workbench)
