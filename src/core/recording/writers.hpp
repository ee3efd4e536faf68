#pragma once

#include "ochlos/provenance.hpp"
#include "ochlos/recording.hpp"

namespace ochlos {

std::unique_ptr<TrajectoryWriter> open_julich_text(const std::filesystem::path& path, double fps);
std::unique_ptr<TrajectoryWriter> open_csv(const std::filesystem::path& path, double fps);
std::unique_ptr<TrajectoryWriter> open_recording(const std::filesystem::path& path, double fps);

Provenance read_recording(const std::filesystem::path& path);

} // namespace ochlos
