#include "sweep/runner.hpp"

#include <fmt/format.h>

#include "scene/digest.hpp"
#include "scene/json_fields.hpp"
#include "study/figures.hpp"

namespace ochlos::sweep {
namespace {

Result result_of(const Simulation& simulation, const Survey& survey)
{
    const Statistics end = simulation.statistics();
    Result result{{{"simulated_time", simulation.time()}}, hexadecimal(simulation.state_hash())};
    for (const auto& [key, count] : {std::pair{"injected", end.injected},
                                     {"arrived", end.arrived},
                                     {"present", end.present},
                                     {"waiting", end.waiting},
                                     {"stuck", end.stuck}}) {
        result.figures[key] = static_cast<double>(count);
    }
    for (const study::Figure& figure : study::figures_of(survey, survey.usual_frames())) {
        if (figure.value && std::isfinite(*figure.value)) {
            result.figures.emplace(figure.key(), *figure.value);
        }
    }
    return result;
}

} // namespace

std::string Result::text() const
{
    Json values = Json::object();
    for (const auto& [key, value] : figures) {
        values.add(key, Json::of(value));
    }
    Json json = Json::object();
    json.add("figures", std::move(values));
    json.add("state_hash", Json::of(state_hash));
    json.add("error", Json::of(error));
    return format_json(json);
}

Result Result::parse(std::string_view text)
{
    const Json json = parse_json(text, {});
    const JsonFields read({});
    Result result{{}, read.text(read.required(json, "state_hash")), read.text(read.required(json, "error"))};
    for (const Json& figure : read.required(json, "figures").items) {
        result.figures[figure.key] = read.number(figure);
    }
    return result;
}

Runner::Runner(Plan plan) : plan_(std::move(plan))
{
    for (std::size_t i = 0; i < std::max<std::size_t>(plan_.variants.size(), 1); ++i) {
        try {
            worlds_.emplace_back(World(plan_.scene_of(plan_.variants.empty() ? std::nullopt : std::optional(i))));
        } catch (const InputError& error) {
            worlds_.emplace_back(error);
        }
    }
    if (std::ranges::none_of(worlds_, [](const auto& built) { return std::holds_alternative<World>(built); })) {
        throw InputError(std::get<InputError>(worlds_[0]).problems());
    }
}

std::optional<Result> Runner::run(std::size_t index, const std::function<bool()>& go_on) const
{
    const Setting setting = plan_.setting(index / plan_.seeds.size());
    bool asking = false;
    const auto ask = [&] {
        asking = true;
        const bool answer = !go_on || go_on();
        asking = false;
        return answer;
    };
    try {
        const auto& built = worlds_[setting.variant.value_or(0)];
        if (const auto* refusal = std::get_if<InputError>(&built)) {
            throw InputError(refusal->problems());
        }
        const auto& world = std::get<World>(built);
        Run run{plan_.scene_of(setting.variant)};
        run.scene.model = setting.model;
        run.scene.seed = plan_.seeds[index % plan_.seeds.size()];
        for (std::size_t i = 0; i < plan_.axes.size(); ++i) {
            if (!setting.values[i].empty()) {
                assign_parameter(run.scene, fmt::format("{}={}", plan_.axes[i].key(), setting.values[i]));
            }
        }
        // A scene without injectors may be given wanderers, and then has a world of its own.
        Simulation simulation = world.layout().injectors.empty() ? Simulation(std::move(run), {.threads = 1})
                                                                 : Simulation(std::move(run), world, {.threads = 1});
        SurveyPlan wanted = SurveyPlan::of(simulation.world()).bare();
        wanted.voronoi = plan_.effort().voronoi;
        wanted.encounters = plan_.effort().encounters;
        const Survey survey = measure(simulation, wanted, plan_.fps, ask);
        return simulation.finished() ? std::optional(result_of(simulation, survey)) : std::nullopt;
    } catch (const InputError& error) {
        return Result{.error = error.problems().front().message}; // no path, which differs between machines
    } catch (const std::bad_alloc&) {
        return Result{.error = "out of memory; try fewer threads"};
    } catch (const std::exception& error) {
        if (asking) { // the caller's own, and no failure of the run
            throw;
        }
        return Result{.error = error.what()};
    }
}

} // namespace ochlos::sweep
