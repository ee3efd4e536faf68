add_library(ochlos_core STATIC
  geometry/neighbour_rows.cpp
  geometry/overlay.cpp
  geometry/reach_grid.cpp
  geometry/region.cpp
  geometry/region_sweep.cpp
  geometry/shape.cpp
  geometry/sights.cpp
  measure/feeds.cpp
  measure/meter.cpp
  measure/neighbours.cpp
  measure/survey.cpp
  measure/voronoi.cpp
  models/direction_table/character.cpp
  models/direction_table/contact_solver.cpp
  models/direction_table/contacts.cpp
  models/direction_table/decision.cpp
  models/direction_table/formations.cpp
  models/direction_table/kernels.cpp
  models/direction_table/manners.cpp
  models/direction_table/meetings.cpp
  models/direction_table/neighbourhood.cpp
  models/direction_table/pictures.cpp
  models/direction_table/settings.cpp
  models/direction_table/surroundings.cpp
  models/direction_table/table_model.cpp
  models/grid/cell_map.cpp
  models/grid/decision_table.cpp
  models/grid/decisions.cpp
  models/grid/density_map.cpp
  models/grid/direction_field.cpp
  models/grid/following.cpp
  models/grid/footsteps.cpp
  models/grid/grid_model.cpp
  models/grid/groups.cpp
  models/grid/occupancy.cpp
  models/grid/overlays.cpp
  models/grid/right_of_way.cpp
  models/grid/scans.cpp
  models/grid/settings.cpp
  models/grid/walkers.cpp
  models/group_index.cpp
  models/ignored.cpp
  models/particle/contacts.cpp
  models/particle/fixed_particles.cpp
  models/particle/looking.cpp
  models/particle/pair_forces.cpp
  models/particle/particle_model.cpp
  models/particle/personal_law.cpp
  models/particle/right_of_way.cpp
  models/particle/settings.cpp
  models/particle/surroundings.cpp
  models/registry.cpp
  navigation/way_field.cpp
  navigation/way_graph.cpp
  navigation/way_search.cpp
  recording/backlog.cpp
  recording/database.cpp
  recording/log_row.cpp
  recording/provenance.cpp
  recording/recording.cpp
  recording/recording_reader.cpp
  recording/recording_writer.cpp
  recording/text_writers.cpp
  scene/buildings.cpp
  scene/files.cpp
  scene/installation.cpp
  scene/json.cpp
  scene/json_fields.cpp
  scene/parameter.cpp
  scene/problem.cpp
  scene/scene.cpp
  scene/scene_reader.cpp
  scene/scene_writer.cpp
  scene/validation.cpp
  scene/variants.cpp
  scene/wording.cpp
  sight/integration.cpp
  sight/outlook.cpp
  simulation/common_settings.cpp
  simulation/crowd.cpp
  simulation/engine.cpp
  simulation/guidance.cpp
  simulation/halts.cpp
  simulation/injection.cpp
  simulation/inspection.cpp
  simulation/integrator.cpp
  simulation/journey_rules.cpp
  simulation/relocation.cpp
  simulation/route_choice.cpp
  simulation/simulation.cpp
  simulation/timeline.cpp
  simulation/tuning.cpp
  simulation/wandering.cpp
  simulation/workers.cpp
  simulation/world.cpp
  town/assumptions.cpp
  town/corners.cpp
  town/crossings.cpp
  town/goal_draft.cpp
  town/islands.cpp
  town/stored_goals.cpp
  town/town.cpp
  traffic/lanes.cpp
  traffic/roads.cpp
  traffic/traffic.cpp
  trajectories/hdf5_reader.cpp
  trajectories/header.cpp
  trajectories/reading.cpp
  trajectories/replay.cpp
  trajectories/sqlite_reader.cpp
  trajectories/table_text.cpp
  trajectories/text_reader.cpp
  trajectories/trajectories.cpp
)
add_library(Ochlos::core ALIAS ochlos_core)
target_include_directories(ochlos_core PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(ochlos_core PUBLIC cxx_std_20)
target_link_libraries(ochlos_core PRIVATE
  fmt::fmt nlohmann_json::nlohmann_json PkgConfig::BULLET PkgConfig::GEOS PkgConfig::HDF5 PkgConfig::HWY SQLite::SQLite3
  TBB::tbb ZLIB::ZLIB)
# Without Highway's emulated vectors, `--simd scalar` is one lane with every compiler.
target_compile_definitions(ochlos_core PRIVATE HWY_BROKEN_EMU128=1)
set_source_files_properties(scene/installation.cpp PROPERTIES COMPILE_DEFINITIONS OCHLOS_VERSION="${PROJECT_VERSION}")
# Lets the compiler turn choices between floats into branch-free code. No value changes.
target_compile_options(ochlos_core PRIVATE -fno-trapping-math)
ochlos_warnings(ochlos_core)
