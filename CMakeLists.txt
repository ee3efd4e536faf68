cmake_minimum_required(VERSION 3.25)
project(Ochlos VERSION 0.2.0 LANGUAGES CXX)

option(OCHLOS_WORKBENCH "Build the workbench and `ochlos render`, which need Qt and OpenGL" ON)
option(OCHLOS_GIS "Build the commands for GIS and CAD files, which need GDAL; the workbench has them always" ${OCHLOS_WORKBENCH})
option(OCHLOS_TESTS "Build the tests and benchmarks" OFF)
option(OCHLOS_WERROR "Treat warnings in the product's source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

# A fused multiply-add rounds differently, and would make results depend on the instruction set.
add_compile_options(-ffp-contract=off -fno-math-errno)

# GCC 12 warns falsely of overlapping copies in std::string (its bug 105329).
function(ochlos_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                                           $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${OCHLOS_WERROR}>:-Werror>)
endfunction()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(src/core)
add_subdirectory(src/import)
if(OCHLOS_GIS OR OCHLOS_WORKBENCH)
  add_subdirectory(src/gis)
endif()
add_subdirectory(src/edit)
add_subdirectory(src/study)
if(OCHLOS_WORKBENCH)
  add_subdirectory(src/render)
  add_subdirectory(src/studio)
endif()
add_subdirectory(src/cli)
add_custom_target(programs)
add_dependencies(programs ochlos)
if(OCHLOS_WORKBENCH)
  add_subdirectory(src/workbench)
  add_dependencies(programs ochlos-workbench)
endif()

# The programs look for the examples in ../share, in the build tree as in an installation.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/ochlos)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/share/ochlos/scenes SYMBOLIC)
install(DIRECTORY scenes DESTINATION share/ochlos)

if(OCHLOS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
