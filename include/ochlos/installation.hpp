// This build, and the files that come with it.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace ochlos {

std::string_view version();

/// The example scenes beside the running program, the agora first. Empty if they are missing.
std::vector<std::filesystem::path> example_scenes();

} // namespace ochlos
