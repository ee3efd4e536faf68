#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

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

int run(const RunOptions& options);
int check(const std::string& scene, bool json);
/// Prints the parameter reference as Markdown.
int list_parameters();

} // namespace ochlos::cli
