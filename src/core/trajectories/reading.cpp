// From the rows of any format to tracks in metres and frames.
#include <fstream>
#include <map>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/limits.hpp"
#include "recording/database.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "trajectories/readers.hpp"

namespace ochlos {
namespace {

using Row = RawTrajectories::Row;

constexpr std::string_view too_many_rows = "the file is past the limit of 50 million rows; split it";

RawTrajectories read_rows(const std::filesystem::path& path)
{
    std::error_code ignored;
    std::string start(16, ' ');
    if (std::filesystem::is_regular_file(path, ignored)) { // a pipe can be read only once
        std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    }
    if (start.starts_with("SQLite format 3")) {
        return read_sqlite_rows(path);
    }
    const bool hdf5 = start.starts_with("\x89HDF") || ending_of(path) == ".h5" || ending_of(path) == ".hdf5";
    return hdf5 && std::filesystem::exists(path, ignored) ? read_hdf5_rows(path) : read_text_rows(path);
}

/// Sorts by person and time. A row that stands twice counts once.
void put_in_order(RawTrajectories& raw, const std::string& file)
{
    const auto key = [](const Row& row) { return std::pair(row.id, row.when); };
    std::ranges::stable_sort(raw.rows, {}, key);
    const auto repeats = std::ranges::unique(raw.rows, [&](const Row& a, const Row& b) {
        if (key(a) == key(b) && a.at != b.at && !raw.sampling) {
            throw InputError(fmt::format("person {} is in two places at {} {}{}; keep one row, or if the file joins "
                                         "several runs, split it",
                                         a.id, raw.timed ? "time" : "frame", a.when,
                                         a.line > 0 ? fmt::format(", here and in line {}", a.line) : ""),
                             file, {b.line, b.line > 0 ? 1 : 0});
        }
        return key(a) == key(b);
    });
    raw.rows.erase(repeats.begin(), repeats.end());
}

/// From one of a person's rows to the next. Times are often rounded, so the steps near the median are averaged.
std::optional<double> usual_step(const std::vector<Row>& rows)
{
    std::vector<double> steps;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i].id == rows[i - 1].id) {
            steps.push_back(rows[i].when - rows[i - 1].when);
        }
    }
    if (steps.empty()) {
        return std::nullopt;
    }
    std::ranges::nth_element(steps, steps.begin() + std::ssize(steps) / 2);
    const double median = steps[steps.size() / 2];
    Vec2 sum;
    for (const double step : steps) {
        sum += std::abs(step - median) < 0.4 * median ? Vec2{step, 1} : Vec2{};
    }
    return sum.x / sum.y;
}

std::optional<double> agreed(std::optional<double> stated, std::optional<double> given, std::string_view what,
                             const std::string& file)
{
    if (stated && given && std::abs(*stated - *given) > 2e-3 * *stated) {
        throw InputError(fmt::format("the file gives {} as {:g}, but {:g} was asked for; drop the flag, or correct the "
                                     "file",
                                     what, *stated, *given),
                         file);
    }
    return stated ? stated : given;
}

std::optional<double> frame_rate(RawTrajectories& raw, std::optional<double> given, const std::string& file)
{
    if (given || raw.stated.fps) {
        return raw.timed && given ? given : agreed(raw.stated.fps, given, "the frame rate", file);
    }
    if (raw.sampling) {
        raw.notes.push_back(
            fmt::format("The rows keep no beat, and were sampled at {:g} frames a second.", *raw.sampling));
        return raw.sampling;
    }
    const std::optional<double> step = raw.timed || raw.seconds_a_row ? usual_step(raw.rows) : std::nullopt;
    if (!step) {
        return std::nullopt;
    }
    const double fps = raw.timed ? 1 / *step : *step / *raw.seconds_a_row;
    const double tidy = std::abs(fps - std::round(fps)) < 5e-4 * fps ? std::round(fps) : fps;
    raw.notes.push_back(fmt::format("The frame rate is {:g}, since a person's rows are {:.4g} s apart{}.", tidy,
                                    raw.seconds_a_row.value_or(*step), raw.timed ? "" : " in this format"));
    return tidy;
}

/// Rows that lie on a frame, but for rounding, are taken as they are. Other frames are interpolated.
std::vector<Sample> resampled(std::span<const Row> rows, double fps, double snap)
{
    std::vector<Sample> samples;
    const auto frame_of = [&](const Row& row) {
        const double exact = row.when * fps;
        return std::abs(exact - std::round(exact)) < snap ? std::round(exact) : exact;
    };
    auto frame = static_cast<std::int64_t>(std::ceil(frame_of(rows.front())));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Row& before = rows[std::max<std::size_t>(i, 1) - 1];
        const double span = frame_of(rows[i]) - frame_of(before);
        for (; static_cast<double>(frame) <= frame_of(rows[i]); ++frame) {
            const double back = span > 0 ? (frame_of(rows[i]) - static_cast<double>(frame)) / span : 0;
            samples.push_back({frame, Segment{rows[i].at, before.at}.at(back)});
        }
    }
    return samples;
}

std::vector<Track> tracks_of(const RawTrajectories& raw, double fps, const std::string& file)
{
    std::vector<Track> tracks;
    double total = 0;
    for (auto first = raw.rows.begin(); first != raw.rows.end();) {
        const std::span<const Row> rows(first,
                                        std::ranges::upper_bound(first, raw.rows.end(), first->id, {}, &Row::id));
        total += raw.timed ? (rows.back().when - first->when) * fps : 0;
        if (total > limits::trajectory_rows) {
            throw InputError(fmt::format("at {:g} frames a second the tracks are past the limit of {} rows; give a "
                                         "lower --fps, and check that times are in seconds",
                                         fps, limits::trajectory_rows),
                             file);
        }
        Track track{first->id, raw.timed ? resampled(rows, fps, raw.sampling ? 1e-6 : 0.2) : std::vector<Sample>{}};
        for (const Row& row : raw.timed ? rows.first(0) : rows) {
            track.samples.push_back({static_cast<std::int64_t>(row.when), row.at});
        }
        if (!track.samples.empty()) {
            tracks.push_back(std::move(track));
        }
        first += std::ssize(rows);
    }
    return tracks;
}

/// A wrong unit or frame rate gives no error of its own, only figures that are a hundred times out.
void check_scale(Trajectories& trajectories, const std::string& file)
{
    const Vec2 size = trajectories.box().size();
    if (std::max(size.x, size.y) > limits::extent) {
        throw InputError(fmt::format("the tracks span {:.0f} m, past the limit of {:.0f} m; check the unit, and look "
                                     "for a stray row",
                                     std::max(size.x, size.y), limits::extent),
                         file);
    }
    double metres = 0;
    double seconds = 0;
    for (const Track& track : trajectories.tracks) {
        for (std::size_t i = 1; i < track.samples.size(); ++i) {
            metres += length(track.samples[i].at - track.samples[i - 1].at);
        }
        seconds += static_cast<double>(track.samples.back().frame - track.samples.front().frame) / trajectories.fps;
    }
    if (metres > 6 * seconds || (metres > 0 && metres < 0.03 * seconds)) {
        trajectories.notes.push_back(fmt::format(
            "People move at {:.3g} m/s on average. Are the unit and the frame rate right?", metres / seconds));
    }
}

} // namespace

UnknownScale::UnknownScale(const std::string& file, bool fps, bool unit)
    : InputError(fmt::format("the file does not state its {}; give {}",
                             fps && unit ? "frame rate or its unit"
                             : fps       ? "frame rate"
                                         : "unit",
                             fps && unit ? "--fps and --unit, such as --fps 16 --unit cm"
                             : fps       ? "--fps, such as --fps 25"
                                         : "--unit m, cm or mm"),
                 file),
      lacks_fps(fps), lacks_unit(unit)
{
}

void RawTrajectories::expect(std::size_t count, const std::string& file)
{
    if (count > limits::trajectory_rows) {
        throw InputError(std::string(too_many_rows), file);
    }
    rows.reserve(count);
}

void RawTrajectories::add(const Row& row, const std::string& file)
{
    constexpr double most = 1e12;
    const auto refuse_if = [&](bool wrong, std::string_view cause) {
        if (wrong) {
            throw InputError(fmt::format("person {} at {} {}: {}", row.id, timed ? "time" : "frame", row.when, cause),
                             file, {row.line, row.line > 0 ? 1 : 0});
        }
    };
    refuse_if(rows.size() >= limits::trajectory_rows, too_many_rows);
    refuse_if(!(std::abs(row.at.x) < most && std::abs(row.at.y) < most),
              "the position is no number, or out of range; correct or delete the row");
    refuse_if(!(std::abs(row.when) < most) || (!timed && row.when != std::floor(row.when)),
              timed ? "the time is out of range" : "a frame must be a whole number; name a column of seconds \"time\"");
    rows.push_back(row);
}

void RawTrajectories::set_walkable(const std::vector<std::string>& wkt)
{
    try {
        std::vector<Shape> shapes;
        shapes.reserve(wkt.size());
        for (const std::string& text : wkt) {
            shapes.push_back(repaired(parse_wkt(text)));
        }
        walkable = united(shapes);
    } catch (const std::invalid_argument& error) {
        notes.push_back(
            fmt::format("The walkable area in the file cannot be read, and was left out: {}.", error.what()));
    }
}

double unit_length(std::string_view name)
{
    static const std::map<std::string, double, std::less<>> units{
        {"m", 1},       {"metre", 1},          {"meter", 1},
        {"cm", 0.01},   {"centimetre", 0.01},  {"centimeter", 0.01},
        {"mm", 0.001},  {"millimetre", 0.001}, {"millimeter", 0.001},
        {"ft", 0.3048}, {"feet", 0.3048},      {"in", 0.0254}};
    const std::string word = lower_case(name.substr(0, name.size() - (name.size() > 5 && name.ends_with('s') ? 1 : 0)));
    const auto found = units.find(word);
    return found != units.end()
               ? found->second
               : throw InputError("unknown unit " + in_quotes(name) + "; expected m, cm, mm, ft or in");
}

bool holds_only_trajectories(const std::filesystem::path& path)
{
    const std::string ending = ending_of(path);
    if (ending != ".sqlite") {
        constexpr std::array endings{".txt", ".csv", ".tsv", ".dat", ".traj", ".h5", ".hdf5"};
        return std::ranges::count(endings, ending) > 0;
    }
    try {
        Database database(path, Database::Access::read);
        return database.has_table("trajectory_data") && !database.has_table("ochlos_run");
    } catch (const DatabaseError&) {
        return false;
    }
}

Trajectories read_trajectories(const std::filesystem::path& path, const TrajectoryScale& given)
try {
    const std::string file = path.string();
    RawTrajectories raw = read_rows(path);
    if (raw.rows.empty()) {
        throw InputError("the file holds no positions; expected a row for each person and frame", file);
    }
    put_in_order(raw, file);
    const std::optional<double> fps = frame_rate(raw, given.fps, file);
    const std::optional<double> metres = agreed(raw.stated.unit, given.unit, "the metres in its unit", file);
    if (!fps || !metres) {
        throw UnknownScale(file, !fps, !metres);
    }
    if (const std::string objection = out_of_range("the frame rate", *fps, 0.0001, limits::frame_rate, "");
        !objection.empty()) {
        throw InputError(objection, file);
    }
    for (Row& row : raw.rows) {
        row.at = row.at / (1 / *metres); // 180 cm are then exactly 1.8 m
    }
    Trajectories result{*fps, tracks_of(raw, *fps, file), std::move(raw.walkable), raw.format, std::move(raw.notes)};
    if (result.tracks.empty()) {
        throw InputError("no track lasts from one frame to the next; give a higher --fps", file);
    }
    check_scale(result, file);
    return result;
} catch (const std::bad_alloc&) {
    throw InputError("its rows do not fit in memory; split it, or keep fewer frames a second", path.string());
}

} // namespace ochlos
