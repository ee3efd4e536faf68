// The run behind a video, a figure or a recording.
#pragma once

#include <filesystem>

#include "ochlos/simulation.hpp"

namespace ochlos {

struct Provenance {
    Run run;
    std::string version; ///< of the program that made it
    double time = 0; ///< the last step that was simulated for the file
    std::string state_hash; ///< at that time, in hexadecimal; empty if unknown
    double fps = 25; ///< of a recording's trajectories
};

Provenance provenance_of(const Simulation& simulation);

/// One line of letters, digits and `+/-:`, for any file's metadata. Other bytes may be put in after its first 16.
std::string stamp(std::span<const Provenance> runs);

/// One for each view of a video or figure that holds a stamp, or that of a recording. Throws InputError.
std::vector<Provenance> read_provenance(const std::filesystem::path& path);

} // namespace ochlos
