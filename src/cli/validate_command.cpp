#include <fmt/format.h>

#include "commands.hpp"
#include "lettering.hpp"
#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "scene/wording.hpp"
#include "study/experiments.hpp"
#include "study/validation.hpp"

namespace ochlos::cli {
namespace {

study::Entrant entrant_of(const RunOptions& options)
{
    Scene tuned = study::experiments().front().scene;
    configure(tuned, options);
    const bool as_shipped = Tuning(tuned).choice() == ParameterChoice{};
    return {tuned.model + (as_shipped ? "" : ", tuned"), [tuned](Scene& scene) {
                std::tie(scene.model, scene.parameters) = std::tie(tuned.model, tuned.parameters);
            }};
}

std::vector<study::Entrant> entrants_of(const ValidateOptions& options)
{
    std::vector<study::Entrant> entrants;
    if (options.run.model || options.run.preset) {
        entrants.push_back(entrant_of(options.run));
    } else {
        for (const ModelInfo* model : models()) {
            RunOptions one = options.run;
            one.model = model->name;
            entrants.push_back(entrant_of(one));
        }
    }
    for (const std::string& peer : options.peers) {
        const std::size_t equals = peer.find('=');
        if (equals == std::string::npos) {
            throw InputError(fmt::format("--peer is {}; expected LABEL=FOLDER", in_quotes(peer)));
        }
        entrants.push_back({peer.substr(0, equals), {}, peer.substr(equals + 1)});
    }
    return entrants;
}

void print_json(std::span<const study::Standing> standings)
{
    const std::vector<study::Case> cases = study::experiment_cases();
    const std::vector<study::RimeaTest> tests = study::rimea_tests();
    Json json = Json::object();
    for (const study::Standing& standing : standings) {
        Json entry = Json::object();
        entry.add("error", Json::of_any(study::mean_error(cases, standing.findings)));
        entry.add("error_fitted", Json::of_any(study::mean_error(cases, standing.findings, false)));
        entry.add("error_left_out", Json::of_any(study::mean_error(cases, standing.findings, true)));
        Json passed = Json::object();
        for (std::size_t i = 0; i < standing.verdicts.size(); ++i) {
            passed.add(tests[i].number, Json::boolean(standing.verdicts[i].passed));
        }
        entry.add("rimea", passed);
        json.add(standing.label, entry);
    }
    fmt::print("{}", format_json(json));
}

} // namespace

int validate(const ValidateOptions& options)
{
    const std::filesystem::path folder = options.scenes.value_or(options.run.out.value_or("validation"));
    const study::Validation validation{entrants_of(options), options.seeds, options.rimea,
                                       options.run.execution.threads};
    prepare_folder(folder);
    if (options.scenes) {
        for (const study::Experiment& experiment : study::experiments()) {
            save_scene(experiment.scene, folder / (experiment.name + ".json"));
        }
        fmt::print("Wrote {} scenes to {}\n", study::experiments().size(), folder.string());
        return exit_done;
    }
    const std::vector<study::Standing> standings = study::run_validation(validation, progress_or_stop());
    const auto lettering = start_lettering();
    const study::Report report = study::report_on(standings, lettering != nullptr);
    for (const auto& [name, plot] : report.pictures) {
        draw_plot(plot, folder / (name + ".svg"));
    }
    write_file(folder / "validation.csv", report.csv);
    write_file(folder / "validation.md", report.markdown);
    if (options.run.json) {
        print_json(standings);
    } else {
        fmt::print("{}Wrote {}\n", study::aligned(study::summary_of(standings)), (folder / "validation.md").string());
    }
    return exit_done;
}

} // namespace ochlos::cli
