#pragma once

#include "ochlos/provenance.hpp"
#include "ochlos/recording.hpp"

namespace ochlos {

std::unique_ptr<TrajectoryWriter> open_julich_text(const std::filesystem::path& path, double fps);
std::unique_ptr<TrajectoryWriter> open_csv(const std::filesystem::path& path, double fps);
std::unique_ptr<TrajectoryWriter> open_recording(const std::filesystem::path& path, double fps);

/// Throws InputError for one past the limits.
void check_frame_rate(double fps);

/// The lines and areas with which a recording's scene ends. None for any other file.
std::vector<Measurement> recorded_gauges(const std::filesystem::path& path);

/// What `Run::release` is for a run that this version of the program stored.
inline std::string release_of(std::string_view version)
{
    for (const std::string_view series : {"0.1.", "0.2.", "0.3."}) {
        if (version.starts_with(series)) {
            return std::string(series.substr(0, series.size() - 1));
        }
    }
    return "";
}

Provenance read_recording(const std::filesystem::path& path);

} // namespace ochlos
