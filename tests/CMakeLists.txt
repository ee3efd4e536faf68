find_package(benchmark REQUIRED)

add_library(test_support STATIC support/experiments.cpp support/scenes.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Ochlos::core fmt::fmt)

add_executable(bench-plaza bench/plaza_bench.cpp)
target_link_libraries(bench-plaza PRIVATE test_support benchmark::benchmark_main)
add_executable(bench-experiments bench/experiments_report.cpp)
target_link_libraries(bench-experiments PRIVATE test_support)
