// An order for a video or a figure. docs/videos-and-figures.md explains each member.
#pragma once

#include <filesystem>
#include <functional>

#include "ochlos/run.hpp"
#include "render/plan_style.hpp"

namespace ochlos {
class Replay;
}
namespace ochlos::render {
class Atlas;
}

namespace ochlos::studio {

enum class Format : std::uint8_t { mp4, webm, gif, png_sequence, png, svg, pdf };

/// By the ending. A PNG with `%04d` or the like in its name is a sequence. Throws InputError.
Format format_of(const std::filesystem::path& path);
inline bool moves(Format format) { return format <= Format::png_sequence; }
/// The name of one frame of a sequence.
std::filesystem::path numbered(const std::filesystem::path& pattern, std::int64_t number);

struct CameraKey {
    double time = 0;
    Viewpoint viewpoint; ///< in the scene's own coordinates
};

struct Job {
    struct View {
        Run run;
        std::string label = {};
        std::shared_ptr<const Replay> replay = {}; ///< the crowd itself, or drawn over it if the scene has injectors
    };
    struct Size {
        int width = 1280;
        int height = 720;
    };

    std::vector<View> views;
    std::filesystem::path out;
    render::PlanStyle style = {};
    std::shared_ptr<const render::Atlas> atlas = {};
    std::optional<Size> size = {}; ///< in pixels; with `millimetres`, only its shape counts
    std::optional<double> millimetres = {}; ///< the width of a figure
    double dpi = 300;
    std::optional<double> from = {};
    std::optional<double> to = {}; ///< when absent, a video ends with its runs
    double fps = 25;
    double speed = 1; ///< simulated seconds for each of the video's
    std::vector<CameraKey> keys = {}; ///< by rising time
    std::optional<std::uint32_t> follow = {}; ///< a person's id
    std::string caption = {};
    bool clock = false;
    bool border = false;
    std::optional<double> megabytes = {};

    /// The one moment that a figure shows.
    [[nodiscard]] double still_time() const;
    /// Absent if only the runs can tell.
    [[nodiscard]] std::optional<std::int64_t> frame_count() const;
};

/// Throws InputError with what is wrong, before any work is done.
void check(const Job& job);

/// Thrown when the user has cancelled. Nothing has then been written.
struct Cancelled {};

struct Workshop {
    /// Makes an OpenGL 3.3 context current for as long as the result is held. Throws std::runtime_error.
    std::function<std::shared_ptr<void>()> open_context;
    /// Is told the share that is done, often. It may throw `Cancelled`.
    std::function<void(double)> report = [](double) {};
};

struct Outcome {
    std::int64_t frames = 0;
    std::vector<std::string> warnings = {};
};

/// Needs a QGuiApplication, and may run on any thread. Any earlier file is replaced only by a complete one.
Outcome produce(const Job& job, const Workshop& workshop);

/// For a machine without a display.
std::shared_ptr<void> open_headless_context();

} // namespace ochlos::studio
