find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The library under test is optimised; the tests themselves compile faster without.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(test_support STATIC
  support/audit.cpp support/files.cpp support/plans.cpp support/program.cpp support/random_sites.cpp support/scenes.cpp
  support/table_experiments.cpp support/towns.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Ochlos::core fmt::fmt)
target_compile_definitions(test_support PRIVATE OCHLOS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_executable(test-ochlos
  cli/cli_test.cpp
  cli/study_test.cpp
  core/geometry/geometry_test.cpp
  core/measure/measure_test.cpp
  core/models/default_presets_test.cpp
  core/models/direction_table/contacts_test.cpp
  core/models/direction_table/kernels_test.cpp
  core/models/direction_table/paper_test.cpp
  core/models/grid/claims_test.cpp
  core/models/grid/motion_test.cpp
  core/models/grid/rules_test.cpp
  core/models/particle/default_preset_test.cpp
  core/models/particle/pair_law_test.cpp
  core/models/particle/surroundings_test.cpp
  core/navigation/navigation_test.cpp
  core/recording/recording_test.cpp
  core/scene/bad_input_test.cpp
  core/scene/buildings_test.cpp
  core/scene/scene_file_test.cpp
  core/sight/sight_test.cpp
  core/simulation/departures_test.cpp
  core/simulation/endurance_test.cpp
  core/simulation/people_test.cpp
  core/simulation/person_test.cpp
  core/simulation/run_test.cpp
  core/simulation/what_if_test.cpp
  core/town/analysis_test.cpp
  core/town/wandering_test.cpp
  core/traffic/traffic_test.cpp
  core/trajectories/reading_test.cpp
  edit/edits_test.cpp
  fuzz/findings_test.cpp
  fuzz/readers.cpp
  import/map_image_test.cpp
  scenes/argos_test.cpp
  scenes/emergence_test.cpp
  study/comparison_test.cpp
  study/validation_test.cpp
)
target_include_directories(test-ochlos PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(test-ochlos PRIVATE
  ochlos_edit ochlos_import ochlos_sweep test_support GTest::gtest_main rapidcheck nlohmann_json::nlohmann_json
  PkgConfig::HDF5 PkgConfig::STB)
set_source_files_properties(support/program.cpp PROPERTIES COMPILE_DEFINITIONS OCHLOS_PROGRAM="$<TARGET_FILE:ochlos>")
add_dependencies(test-ochlos ochlos)
gtest_discover_tests(test-ochlos DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 900)

if(TARGET ochlos_gis)
  add_executable(test-gis gis/drawing_test.cpp gis/gis_test.cpp)
  target_link_libraries(test-gis PRIVATE ochlos_gis test_support GTest::gtest_main nlohmann_json::nlohmann_json)
  add_dependencies(test-gis ochlos)
  gtest_discover_tests(test-gis DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 900)
  add_executable(bench-import bench/import_report.cpp)
  target_link_libraries(bench-import PRIVATE ochlos_gis test_support)
endif()

if(OCHLOS_WORKBENCH)
  find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
  add_executable(test-workbench
    workbench/editor_test.cpp workbench/files_test.cpp workbench/main.cpp workbench/measure_test.cpp
    workbench/monkey_test.cpp workbench/person_test.cpp workbench/site_test.cpp workbench/space_test.cpp workbench/sweep_test.cpp
    workbench/what_if_test.cpp workbench/window_test.cpp)
  target_link_libraries(test-workbench PRIVATE ochlos_workbench_parts test_support GTest::gtest Qt6::Test)
  add_test(NAME Window COMMAND xvfb-run --auto-servernum "--server-args=-screen 0 1600x1000x24" $<TARGET_FILE:test-workbench>)
  set_tests_properties(Window PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=xcb;LIBGL_ALWAYS_SOFTWARE=1" TIMEOUT 900)
  add_executable(test-pictures
    cli/render_test.cpp render/people_test.cpp render/space_test.cpp render/specks_test.cpp
    studio/camera_path_test.cpp)
  target_link_libraries(test-pictures PRIVATE ochlos_studio test_support GTest::gtest_main)
  add_dependencies(test-pictures ochlos)
  gtest_discover_tests(test-pictures DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT "LIBGL_ALWAYS_SOFTWARE=1" TIMEOUT 900)
  add_executable(bench-editor bench/editor_report.cpp)
  target_link_libraries(bench-editor PRIVATE ochlos_workbench_parts test_support Qt6::Test)
  add_executable(bench-day bench/day_report.cpp)
  target_link_libraries(bench-day PRIVATE ochlos_workbench_parts test_support)
  add_executable(bench-render bench/render_report.cpp)
  target_link_libraries(bench-render PRIVATE ochlos_studio test_support)
endif()

if(OCHLOS_PYTHON)
  file(GLOB python_tests CONFIGURE_DEPENDS packaging/test_*.py python/test_*.py)
  foreach(file ${python_tests})
    cmake_path(GET file STEM name)
    string(REPLACE test_ Python. name ${name})
    add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q ${file} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 1800 ENVIRONMENT
      "OCHLOS_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  endforeach()
endif()

if(OCHLOS_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzz-ochlos fuzz/main.cpp fuzz/readers.cpp)
  target_include_directories(fuzz-ochlos PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
  target_link_libraries(fuzz-ochlos PRIVATE ochlos_import ochlos_sweep test_support -fsanitize=fuzzer)
  # Only the readers guide the search. Counting in the models too would slow every test.
  foreach(part core import sweep)
    file(GLOB readers ${PROJECT_SOURCE_DIR}/src/${part}/*.cpp ${PROJECT_SOURCE_DIR}/src/${part}/scene/*.cpp
         ${PROJECT_SOURCE_DIR}/src/${part}/recording/*.cpp ${PROJECT_SOURCE_DIR}/src/${part}/trajectories/*.cpp)
    set_property(SOURCE ${readers} TARGET_DIRECTORY ochlos_${part} APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
  endforeach()
else()
  add_library(fuzz_main OBJECT fuzz/main.cpp) # so that it is compiled and linted
  target_link_libraries(fuzz_main PRIVATE test_support)
endif()

add_executable(bench-endurance bench/endurance_report.cpp)
target_link_libraries(bench-endurance PRIVATE test_support)
add_executable(bench-plaza bench/plaza_bench.cpp)
target_link_libraries(bench-plaza PRIVATE test_support benchmark::benchmark_main)
add_executable(bench-city bench/city_bench.cpp)
target_link_libraries(bench-city PRIVATE test_support benchmark::benchmark_main)
add_executable(bench-table bench/table_report.cpp)
target_link_libraries(bench-table PRIVATE test_support)
