#include <charconv>

#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/scene_file.hpp"
#include "progress_bar.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "scene/wording.hpp"
#include "study/calibration.hpp"
#include "study/experiments.hpp"
#include "study/study_files.hpp"
#include "study/tables.hpp"

namespace ochlos::cli {
namespace {

study::Aim aim_from(const std::string& text)
{
    const std::size_t equals = text.rfind('=');
    study::Aim aim{text.substr(0, equals)};
    const char* const end = text.data() + text.size();
    const auto parsed = std::from_chars(equals == std::string::npos ? end : text.data() + equals + 1, end, aim.value);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
        throw InputError(
            fmt::format("--target is {}; expected FIGURE=VALUE, such as door.flow=1.2. `ochlos measure SCENE` "
                        "lists the figures",
                        in_quotes(text)));
    }
    return aim;
}

std::vector<study::Case> cases_of(const CalibrateOptions& options)
{
    const std::string& source = options.run.scene;
    if (source == "experiments" || study::lists_cases(source)) {
        if (options.trajectories || !options.targets.empty()) {
            throw InputError("--target and --to go with a single scene; these cases have their own", source);
        }
        return source == "experiments" ? study::experiment_cases() : study::load_cases(source);
    }
    study::Case item{{}, load_scene(source), {}};
    if (options.trajectories) {
        item = study::case_from(item.scene, load_trajectories(*options.trajectories, options.scale));
    }
    for (const std::string& text : options.targets) {
        const study::Aim aim = aim_from(text);
        std::erase_if(item.aims, [&](const study::Aim& other) { return other.key == aim.key; });
        item.aims.push_back(aim);
    }
    item.name = std::filesystem::path(source).stem().string();
    return {item};
}

study::Calibration calibration_of(const CalibrateOptions& options)
{
    study::Calibration calibration{cases_of(options),
                                   {},
                                   options.seeds,
                                   options.trials.value_or(study::usual_trials(options.unknowns.size())),
                                   options.run.execution.threads};
    std::ranges::transform(options.unknowns, std::back_inserter(calibration.unknowns), study::parse_unknown);
    std::vector<std::string> names;
    for (study::Case& item : calibration.cases) {
        configure(item.scene, options.run);
        item.left_out = item.left_out || std::ranges::count(options.left_out, item.name) > 0;
        names.push_back(item.name);
    }
    for (const std::string& name : options.left_out) {
        if (std::ranges::count(names, name) == 0) {
            throw InputError(unknown("case", name, names));
        }
    }
    return calibration;
}

void print_json(const study::Fit& fit, std::span<const study::Case> cases)
{
    Json json = Json::object();
    json.add("model", Json::of(fit.model));
    json.add("trials", Json::of(static_cast<double>(fit.trials)));
    Json values = Json::object();
    std::ranges::for_each(fit.values,
                          [&](const study::Fit::Value& value) { values.add(value.key, Json::of(value.after)); });
    json.add("values", values);
    for (const auto& [name, errors] : {std::pair{"error_before", &fit.before}, {"error_after", &fit.after}}) {
        Json entry = Json::object();
        entry.add("fitted", Json::of_any(errors->fitted));
        entry.add("other_seeds", Json::of_any(errors->other_seeds));
        entry.add("left_out", Json::of_any(errors->left_out));
        json.add(name, entry);
    }
    Json figures = Json::list();
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (std::size_t j = 0; j < cases[i].aims.size(); ++j) {
            Json& entry = figures.items.emplace_back(Json::object());
            entry.add("case", Json::of(cases[i].name));
            entry.add("figure", Json::of(cases[i].aims[j].key));
            entry.add("target", Json::of(cases[i].aims[j].value));
            entry.add("before", Json::of_any(fit.before.findings[i][j]));
            entry.add("after", Json::of_any(fit.after.findings[i][j]));
        }
    }
    json.add("figures", figures);
    fmt::print("{}", format_json(json));
}

} // namespace

int calibrate(const CalibrateOptions& options)
{
    const study::Calibration calibration = calibration_of(options);
    std::optional<PendingFile> file; // now, so that a name that cannot be written costs no fit
    if (const auto& out = options.run.out) {
        if (ending_of(*out) != ".json") {
            throw InputError("a preset is JSON; give a name that ends in .json", *out);
        }
        require_other_file(options.run.scene, out);
        std::ranges::for_each(calibration.cases,
                              [&](const study::Case& item) { require_other_file(item.scene.file, out); });
        file.emplace(*out);
    }
    stop_gently_on_signals();
    const study::Fit fit = [&] {
        ProgressBar progress;
        return study::calibrate(calibration, [&](double share, std::optional<double> error) {
            interrupted() ? throw Interrupted() : progress.update(share, "error " + study::percent(error));
        });
    }();
    if (options.run.json) {
        print_json(fit, calibration.cases);
    } else {
        fmt::print("{}", study::describe(fit, calibration.cases));
    }
    if (file) {
        file->write(study::to_json({fit.model, fit.choice}));
        file->commit();
        fmt::print(stderr, "Wrote {}; use it with --preset\n", *options.run.out);
    }
    return exit_done;
}

} // namespace ochlos::cli
