#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "import/map_image.hpp"
#include "ochlos/workers.hpp"

namespace ochlos::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

struct RunOptions {
    std::string scene;
    std::optional<std::string> model;
    std::optional<std::uint64_t> seed;
    std::optional<double> duration;
    Execution execution;
    std::vector<std::string> assignments;
    std::optional<std::string> out;
    double fps = 25;
    bool json = false;
};

struct ImportOptions {
    std::string file;
    std::string out;
    import::MapImageOptions image;
};

struct AnalyseOptions {
    std::string scene;
    std::optional<std::string> out;
    bool json = false;
};

/// Throws InputError unless the name suits a scene, so that a slip cannot replace an image or a recording.
void require_scene_name(const std::string& out);

int import_map(const ImportOptions& options);
int analyse(const AnalyseOptions& options);
int run(const RunOptions& options);
int check(const std::string& scene, bool json);
/// Prints the parameter reference as Markdown.
int list_parameters();

} // namespace ochlos::cli
