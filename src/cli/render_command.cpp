#include <charconv>

#include <fmt/format.h>

#include "commands.hpp"
#include "lettering.hpp"
#include "ochlos/model.hpp"
#include "progress_bar.hpp"
#include "render/people/atlas_file.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "studio/job.hpp"

namespace ochlos::cli {
namespace {

template <class Choice>
Choice one_of(std::string_view what, const std::string& word, const std::vector<std::string>& words)
{
    const auto found = std::ranges::find(words, word);
    return found != words.end() ? static_cast<Choice>(found - words.begin())
                                : throw InputError(unknown(what, word, words));
}

render::Look look_named(const std::string& name)
{
    return one_of<render::Look>("look", name, {"ink", "black-figure", "red-figure"});
}

/// Empty unless the text is numbers with one of `separators` between them.
std::vector<double> numbers_in(std::string_view text, std::string_view separators)
{
    std::vector<double> numbers;
    for (;;) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), numbers.emplace_back());
        text.remove_prefix(static_cast<std::size_t>(end - text.data()));
        if (error != std::errc{} || !(std::abs(numbers.back()) <= 1e9) ||
            (!text.empty() && separators.find(text[0]) == std::string_view::npos)) {
            return {};
        }
        if (text.empty()) {
            return numbers;
        }
        text.remove_prefix(1);
    }
}

studio::Job::Size size_from(const std::string& text)
{
    const std::vector<double> sides = numbers_in(text, "xX");
    if (sides.size() != 2 || std::ranges::any_of(sides, [](double side) { return side != std::floor(side); })) {
        throw InputError(
            fmt::format("--size is {}; expected a width and a height in pixels, such as 1280x720", in_quotes(text)));
    }
    return {static_cast<int>(sides[0]), static_cast<int>(sides[1])};
}

double millimetres_from(std::string_view text)
{
    const std::vector<double> numbers = numbers_in(text.substr(0, text.size() - (text.ends_with("mm") ? 2 : 0)), "");
    if (numbers.empty() && text != "single" && text != "double") {
        throw InputError(
            fmt::format("--width is {}; expected millimetres, or single (89) or double (183)", in_quotes(text)));
    }
    return !numbers.empty() ? numbers[0] : text == "single" ? 89 : 183;
}

studio::CameraKey key_from(const std::string& text, const Scene& flat)
{
    const auto named = [&](const std::string& name) {
        return std::ranges::find(flat.viewpoints, name, &Viewpoint::name);
    };
    const std::size_t mark = named(text) != flat.viewpoints.end() ? std::string::npos : text.rfind('@');
    const std::vector<double> time =
        mark != std::string::npos ? numbers_in(text.substr(mark + 1), "") : std::vector{0.0};
    const std::string name = text.substr(0, mark);
    if (time.empty()) {
        throw InputError(fmt::format("--camera is {}; expected seconds after the @", in_quotes(text)));
    }
    if (named(name) != flat.viewpoints.end()) {
        return {time[0], *named(name)};
    }
    if (const std::vector<double> at = numbers_in(name, ",:"); at.size() == 6 || at.size() == 7) {
        Scene probe;
        probe.ground = flat.ground;
        probe.viewpoints = {
            {name, {at[0], at[1]}, at[2], {at[3], at[4]}, at[5], at.size() == 7 ? at[6] : Viewpoint().field_of_view}};
        if (const std::vector<Problem> problems = ochlos::validate(probe); !problems.empty()) {
            throw InputError("--camera: " + problems.front().message);
        }
        return {time[0], probe.viewpoints[0]};
    }
    std::vector<std::string> names(flat.viewpoints.size());
    std::ranges::transform(flat.viewpoints, names.begin(), &Viewpoint::name);
    throw InputError(unknown("viewpoint", name, names) + "; an eye and a target may be given as X,Y,Z:X,Y,Z");
}

std::shared_ptr<const Replay> replay_of(const std::string& file, const ScaleOptions& scale)
{
    try {
        return std::make_shared<const Replay>(load_trajectories(file, scale),
                                              std::filesystem::path(file).stem().string());
    } catch (const UnknownScale& error) { // here --fps is the video's
        throw error.lacks_fps
            ? InputError(fmt::format("the file does not state its frame rate{}; give --file-fps{}",
                                     error.lacks_unit ? " or its unit" : "", error.lacks_unit ? " and --unit" : ""),
                         file)
            : InputError(error);
    }
}

studio::Job::View view_of(const RunOptions& source, const ScaleOptions& scale)
{
    const std::string label = std::filesystem::path(source.scene).stem().string();
    if (!holds_only_trajectories(source.scene)) {
        return {configured_run(source), label};
    }
    const std::shared_ptr<const Replay> replay = replay_of(source.scene, scale);
    return {{replay->stage()}, label, replay};
}

std::vector<studio::Job::View> views_of(const RenderOptions& options)
{
    const auto by_model = [](const std::string& word) { return find_model(word) != nullptr; };
    std::vector<studio::Job::View> views{view_of(options.run, options.scale)};
    if (options.over) {
        views[0].replay = replay_of(*options.over, options.scale);
    }
    const Scene first = views[0].run.scene;
    views[0].label = std::ranges::any_of(options.beside, by_model)
                         ? require_model(first.model).title
                         : std::filesystem::path(options.run.scene).stem().string();
    for (const std::string& other : options.beside) {
        if (by_model(other) || (other.find('=') != std::string::npos && !std::filesystem::exists(other))) {
            Scene scene = first;
            by_model(other) ? static_cast<void>(scene.model = other) : assign_parameter(scene, other);
            views.push_back({{scene}, by_model(other) ? require_model(other).title : other});
        } else {
            RunOptions same_flags = options.run;
            same_flags.scene = other;
            views.push_back(view_of(same_flags, options.scale));
        }
    }
    return views;
}

render::PlanStyle style_of(const RenderOptions& options, const studio::Job& job)
{
    const int kind = one_of<int>("style", options.style, {"discs", "trails", "impostors"});
    const bool played = job.views[0].replay && !options.over; // a file knows of no origins
    render::PlanStyle style;
    style.trails = kind == 1 || options.trail;
    style.impostors = kind == 2;
    style.look = look_named(options.look);
    style.perspective = style.impostors || options.perspective || style.look != render::Look::ink;
    style.colouring =
        one_of<render::Colouring>("colouring", options.colouring.value_or(played ? "direction" : "origin"),
                                  {"origin", "speed", "jam", "direction", "strategy", "group"});
    style.dyed = options.colouring.has_value();
    style.pale_conjecture = options.pale;
    style.goals = options.goals;
    const bool spans = !studio::moves(studio::format_of(job.out)) && options.to > options.from.value_or(0);
    style.trail_seconds = options.trail.value_or(spans ? *options.to - options.from.value_or(0) : style.trail_seconds);
    const bool lettered = !style.perspective && (job.millimetres || !job.size || job.size->width >= 480);
    style.title = false;
    style.names = options.names.value_or(lettered);
    style.scale = options.scale_bar.value_or(lettered);
    style.legends = options.legend.value_or(lettered);
    return style;
}

studio::Job job_for(const RenderOptions& options)
{
    studio::Job job{views_of(options),
                    options.run.out.value_or(std::filesystem::path(options.run.scene).stem().string() + ".mp4")};
    job.size = options.size ? std::optional(size_from(*options.size)) : std::nullopt;
    job.dpi = options.dpi.value_or(job.dpi);
    if (options.width || options.dpi) {
        job.millimetres = millimetres_from(options.width.value_or("double"));
    }
    std::tie(job.from, job.to, job.fps, job.speed, job.follow) =
        std::tie(options.from, options.to, options.run.fps, options.speed, options.follow);
    std::tie(job.caption, job.clock, job.border, job.megabytes) =
        std::tie(options.caption, options.clock, options.border, options.megabytes);
    job.style = style_of(options, job);
    const Scene flat = flatten(job.views[0].run.scene);
    for (const std::string& camera : options.cameras) {
        job.keys.push_back(key_from(camera, flat));
    }
    job.atlas = options.atlas ? render::load_atlas(*options.atlas) : nullptr;
    return job;
}

} // namespace

int render(const RenderOptions& options)
{
    const auto lettering = start_lettering();
    const studio::Job job = job_for(options);
    stop_gently_on_signals();
    studio::Outcome outcome;
    try {
        ProgressBar progress;
        outcome = studio::produce(job, {studio::open_headless_context, [&](double share) {
                                            interrupted() ? throw studio::Cancelled() : progress.update(share);
                                        }});
    } catch (const studio::Cancelled&) {
        fmt::print(stderr, "Interrupted; nothing was written, and any earlier {} is unchanged.\n", job.out.string());
        return exit_failure;
    }
    for (const std::string& warning : outcome.warnings) {
        fmt::print(stderr, "warning: {}\n", warning);
    }
    fmt::print("Wrote {}{}\n", job.out.string(), outcome.frames > 1 ? fmt::format(", {} frames", outcome.frames) : "");
    return exit_done;
}

int write_atlas(const std::string& out, const std::string& dress, const std::string& look)
{
    if (ending_of(out) != ".json") {
        throw InputError("an atlas is described in JSON; give a name that ends in .json", out);
    }
    render::save_atlas(*render::baked_atlas(one_of<Dress>("dress", dress, {"ancient", "modern"}), look_named(look)),
                       out);
    fmt::print("Wrote {}, and a picture for each figure beside it\n", out);
    return exit_done;
}

} // namespace ochlos::cli
