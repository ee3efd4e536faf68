#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "import/map_image.hpp"
#include "ochlos/trajectories.hpp"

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
    std::optional<std::string> preset;
    std::optional<std::string> variant;
};

struct ScaleOptions {
    std::optional<double> fps;
    std::optional<std::string> unit;
};

struct MeasureOptions {
    RunOptions run;
    ScaleOptions scale;
    std::vector<std::string> areas;
    std::vector<std::string> lines;
    std::optional<std::string> frames;
    std::optional<std::string> scene;
    std::optional<std::string> walkable;
    std::optional<double> cell;
    std::optional<double> contact;
    std::string plots = "svg";
};

struct CalibrateOptions {
    RunOptions run;
    ScaleOptions scale;
    std::vector<std::string> unknowns;
    std::vector<std::string> targets;
    std::optional<std::string> trajectories;
    std::vector<std::string> left_out;
    std::size_t seeds = 4;
    std::optional<int> trials;
};

struct ValidateOptions {
    RunOptions run;
    std::size_t seeds = 10;
    bool rimea = true;
    std::vector<std::string> peers;
    std::optional<std::string> scenes;
};

struct RenderOptions {
    RunOptions run; ///< its `out` and `fps` are the picture's
    std::string style = "discs";
    std::string look = "ink";
    std::optional<std::string> colouring;
    bool perspective = false;
    bool pale = true;
    std::optional<std::string> size;
    std::optional<std::string> width;
    std::optional<double> dpi;
    std::optional<double> from;
    std::optional<double> to;
    double speed = 1;
    std::optional<double> trail;
    std::vector<std::string> cameras;
    std::optional<std::uint32_t> follow;
    std::vector<std::string> beside;
    std::optional<std::string> atlas;
    std::string caption;
    bool clock = false;
    bool border = false;
    bool goals = false;
    std::optional<bool> scale_bar;
    std::optional<bool> legend;
    std::optional<bool> names;
    std::optional<double> megabytes;
    std::optional<std::string> over;
    ScaleOptions scale;
};

struct ReproduceOptions {
    std::string file;
    std::optional<std::string> out;
    std::optional<std::string> scene_out;
    std::optional<double> fps;
    std::optional<double> duration;
    std::size_t view = 1;
};

struct ImportOptions {
    std::string file;
    std::string out;
    import::MapImageOptions image;
    std::optional<std::string> unit;
    std::optional<std::string> crs;
    std::vector<std::string> roles;
    std::optional<double> gap;
    bool list = false;
    bool crowd = false;
    bool backdrop = false;
};

struct ExportOptions {
    RunOptions run;
    bool tracks = false;
    std::string map = "footfall";
    std::optional<double> cell;
};

/// Of `compare` and `sight`.
struct QuestionOptions {
    RunOptions run;
    std::vector<std::string> variants;
    std::vector<std::string> monuments;
    std::size_t seeds = 10;
    std::optional<double> range;
    std::optional<double> cell;
    std::optional<std::string> eye;
    std::string plots = "svg";
};

struct SweepOptions {
    RunOptions run; ///< its `scene` is the sweep file
    std::string plots = "svg";
    bool retry_failed = false;
    bool dry_run = false;
};

struct AnalyseOptions {
    std::string scene;
    std::optional<std::string> out;
    bool json = false;
};

/// Throws InputError unless the name suits a scene, so that a slip cannot replace an image or a recording.
void require_scene_name(const std::string& out);

/// Applies the flags for the model, the seed, the duration and the parameters. Throws InputError.
void configure(Scene& scene, const RunOptions& options);
/// The scene or recording as the flags change it. Throws InputError.
Run configured_run(const RunOptions& options);
/// From here on Ctrl-C and the like only set a flag.
void stop_gently_on_signals();
bool interrupted();
/// Thrown to end work of which a part is of no use.
struct Interrupted {};
/// What a build without GDAL throws in place of reading or writing such a file.
inline std::runtime_error lacks_gis()
{
    return std::runtime_error("this ochlos was built without GDAL; build it with -DOCHLOS_GIS=ON");
}
/// Shows a progress bar for as long as it is held, and throws `Interrupted` after Ctrl-C.
std::function<void(double)> progress_or_stop();
/// Prints what the user should know of how the file was read. Throws InputError.
Trajectories load_trajectories(const std::string& file, const ScaleOptions& options);
/// Throws InputError if `out` would replace the input.
void require_other_file(const std::string& input, const std::optional<std::string>& out);
/// To the end of the run, with a progress bar, unless it is interrupted or `go_on` says no. Writes `out`, if given.
void simulate(Simulation& simulation, const std::optional<std::string>& out, double fps,
              const std::function<bool()>& go_on);

int render(const RenderOptions& options);
int write_atlas(const std::string& out, const std::string& dress, const std::string& look);
int reproduce(const ReproduceOptions& options);
int import_map(const ImportOptions& options);
int export_site(const ExportOptions& options);
int compare(const QuestionOptions& options);
int sweep(const SweepOptions& options);
int sight(const QuestionOptions& options);
int analyse(const AnalyseOptions& options);
int measure(const MeasureOptions& options);
int calibrate(const CalibrateOptions& options);
int validate(const ValidateOptions& options);
int run(const RunOptions& options);
int check(const std::string& scene, bool json);
/// Prints the parameter reference as Markdown.
int list_parameters();

} // namespace ochlos::cli
