#include "tracks.hpp"

#include "interpreter.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/recording.hpp"
#include "recording/writers.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "study/figures.hpp"

namespace ochlos::python {
namespace {

Tracks read(const std::filesystem::path& path, std::optional<double> fps, const std::optional<std::string>& unit)
{
    check_frame_rate(fps.value_or(1));
    try {
        Tracks tracks{read_trajectories(path, {fps, unit ? std::optional(unit_length(*unit)) : std::nullopt})};
        tracks.gauges = recorded_gauges(path);
        return tracks;
    } catch (const UnknownScale& error) {
        const std::string wanted = !error.lacks_unit ? "fps=" : error.lacks_fps ? "fps= and unit=" : "unit=";
        throw InputError("the file does not state its scale; pass " + wanted, path.string());
    }
}

nb::tuple columns(const Tracks& tracks)
{
    std::vector<std::int64_t> ids;
    std::vector<std::int64_t> frames;
    std::vector<double> positions;
    {
        const Released released;
        std::size_t rows = 0;
        std::ranges::for_each(tracks.trajectories.tracks, [&](const Track& track) { rows += track.samples.size(); });
        ids.reserve(rows);
        frames.reserve(rows);
        positions.reserve(2 * rows);
        for (const Track& track : tracks.trajectories.tracks) {
            for (const Sample& sample : track.samples) {
                ids.push_back(track.id);
                frames.push_back(sample.frame);
                positions.insert(positions.end(), {sample.at.x, sample.at.y});
            }
        }
    }
    return nb::make_tuple(array_of(std::move(ids)), array_of(std::move(frames)), array_of(std::move(positions), 2));
}

/// `gauges` is a scene that has nothing else.
std::vector<std::pair<std::string, std::optional<double>>>
figures(const Tracks& tracks, const Run* gauges, std::optional<std::pair<std::int64_t, std::int64_t>> frames, bool all)
{
    Released released;
    SurveyPlan plan{gauges != nullptr ? gauges->scene.measurements : tracks.gauges};
    plan.maps = false;
    const Survey survey = measure(tracks.trajectories, plan, [&] { return released.go_on(); });
    const FrameRange range = frames ? FrameRange{frames->first, frames->second}
                             : all  ? survey.frames
                                    : survey.usual_frames();
    if (frames && (range.first > range.last || range.first < survey.frames.first || range.last > survey.frames.last)) {
        throw InputError("frames must lie in order between " + std::to_string(survey.frames.first) + " and " +
                         std::to_string(survey.frames.last));
    }
    std::vector<std::pair<std::string, std::optional<double>>> result;
    std::ranges::transform(study::figures_of(survey, range), std::back_inserter(result),
                           [](const study::Figure& figure) { return std::pair(figure.key(), figure.value); });
    return result;
}

} // namespace

void bind_tracks(nb::module_& module)
{
    nb::class_<Tracks>(module, "Tracks")
        .def("fps", [](const Tracks& tracks) { return tracks.trajectories.fps; })
        .def("notes", [](const Tracks& tracks) { return tracks.trajectories.notes; })
        .def("walkable",
             [](const Tracks& tracks) {
                 return tracks.trajectories.walkable.empty() ? "" : to_wkt(tracks.trajectories.walkable);
             })
        .def("columns", columns)
        .def("figures", figures, nb::arg().none(), nb::arg().none(), nb::arg());
    module.def("read_tracks", read, nb::arg(), nb::arg().none(), nb::arg().none(), nb::call_guard<Released>());
}

} // namespace ochlos::python
