add_library(ochlos_studio STATIC
  camera_path.cpp headless_context.cpp job.cpp map_files.cpp plot_painter.cpp produce.cpp sheet.cpp stills.cpp
  take.cpp video_file.cpp)
target_link_libraries(ochlos_studio PUBLIC ochlos_gis ochlos_render ochlos_study PRIVATE fmt::fmt Qt6::Svg ZLIB::ZLIB)
target_compile_options(ochlos_studio PRIVATE $<$<CONFIG:Release>:-O1>)
ochlos_warnings(ochlos_studio)
