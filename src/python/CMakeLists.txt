execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "Ochlos cannot find nanobind. Run\n  ${Python_EXECUTABLE} -m pip install nanobind\n")
endif()

nanobind_add_module(ochlos_python NB_SUPPRESS_WARNINGS
  interpreter.cpp module.cpp scenes.cpp simulations.cpp sweeps.cpp tracks.cpp)
target_include_directories(ochlos_python PRIVATE ${PROJECT_SOURCE_DIR}/src/core)
target_link_libraries(ochlos_python PRIVATE ochlos_sweep)
# Other modules in the same process, such as h5py and Shapely, bring libraries of their own.
target_link_options(ochlos_python PRIVATE LINKER:--exclude-libs,ALL)
ochlos_warnings(ochlos_python)

# The build tree has the package too, for the tests.
set(package ${PROJECT_BINARY_DIR}/python/ochlos)
set_target_properties(ochlos_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS ochlos/*.py ochlos/*.pyi ochlos/py.typed)
foreach(source ${sources} ${PROJECT_SOURCE_DIR}/scenes)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS ochlos_python DESTINATION ochlos)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenes DESTINATION ochlos)
endif()
