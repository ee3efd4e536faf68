// Which runs a sweep consists of. docs/sweeps.md explains each member.
#pragma once

#include <filesystem>

#include "ochlos/measure.hpp"

namespace ochlos::sweep {

/// One parameter, or the preset, and what it takes on.
struct Axis {
    struct Range {
        double from = 0;
        double to = 0;
        bool logarithmic = false;

        [[nodiscard]] double at(double share) const;
    };

    std::string name; ///< as in the file: `KEY` or `MODEL.KEY`
    std::vector<std::string> values = {}; ///< as `--set` takes them
    std::optional<Range> range = {}; ///< in a random sample, in place of values
    std::string unit = {};
    bool numeric = true;

    [[nodiscard]] std::string_view key() const;
    [[nodiscard]] bool applies_to(std::string_view model) const;
};

/// Of a numeric axis's value.
double number_in(std::string_view value);

/// What the runs of one row of the summary share.
struct Setting {
    std::string model;
    std::optional<std::size_t> variant; ///< among the plan's
    std::vector<std::string> values; ///< by axis; empty for a parameter of another model
};

/// Runs are numbered by setting, then by seed. They are worked out from their numbers and never listed.
struct Plan {
    static constexpr std::size_t most_runs = 10'000'000;

    Scene scene;
    std::vector<std::string> models = {};
    std::vector<std::string> variants = {};
    std::vector<Axis> axes = {};
    std::optional<std::size_t> samples = {}; ///< absent for a grid
    std::uint64_t sample_seed = 1;
    std::vector<std::uint64_t> seeds = {};
    std::vector<std::string> figures = {};
    double fps = 25;

    /// More than `most_runs` if there are more, but never so many that a product of it overflows.
    [[nodiscard]] std::size_t settings() const;
    [[nodiscard]] std::size_t runs() const { return settings() * seeds.size(); }
    [[nodiscard]] Setting setting(std::size_t index) const;
    [[nodiscard]] Scene scene_of(std::optional<std::size_t> variant) const;
    /// Only as much as the figures need, without gauges and walls.
    [[nodiscard]] SurveyPlan effort() const;
};

struct Quantity {
    std::string key;
    std::string unit;
    bool usual = false; ///< reported unless the file chooses
};

/// Every figure that some variant can give. Throws InputError.
std::vector<Quantity> quantities(const Plan& plan);

/// Reads a sweep file's content. A scene's path is relative to `file`, or names one of `examples`.
/// Throws InputError, naming the key.
Plan parse_plan(std::string_view bytes, const std::filesystem::path& file,
                std::span<const std::filesystem::path> examples = {});

/// The same file with its scene inside, so that it needs nothing else.
std::string self_contained(std::string_view bytes, const Plan& plan);

/// Where a sweep file's results go unless the user says otherwise.
std::filesystem::path usual_folder(const std::filesystem::path& file);

} // namespace ochlos::sweep
