#include "interpreter.hpp"
#include "ochlos/model.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"

namespace ochlos::python {
namespace {

Run configured(Run run, const std::optional<std::string>& variant, const std::optional<std::string>& model,
               std::optional<std::uint64_t> seed, std::optional<double> duration,
               const std::vector<std::string>& assignments)
{
    Scene& scene = run.scene;
    if (variant) {
        switch_to_variant(scene, *variant);
    }
    scene.model = require_model(model.value_or(scene.model)).name;
    scene.seed = seed.value_or(scene.seed);
    scene.duration = duration.value_or(scene.duration);
    std::ranges::for_each(assignments, [&](const std::string& text) { assign_parameter(scene, text); });
    require_valid(scene);
    return run;
}

nb::list parameters_of(const std::string& name)
{
    const ModelInfo& model = require_model(name);
    const ParameterValues values = model.resolve({});
    nb::list list;
    for (const Parameter& parameter : model.parameters) {
        list.append(nb::make_tuple(std::string(parameter.key), values.find(parameter.key)->second, parameter.low,
                                   parameter.high, std::string(parameter.unit),
                                   parameter.kind == Parameter::Kind::toggle, parameter.fixed,
                                   std::string(parameter.help)));
    }
    return list;
}

} // namespace

void bind_scenes(nb::module_& module)
{
    using Path = std::filesystem::path;
    using Unlocked = nb::call_guard<Released>;
    const auto check = [](const Run& run) {
        const World world(run.scene);
        std::vector<std::string> warnings = ignored_by(require_model(run.scene.model), run.scene);
        std::ranges::transform(world.warnings(), std::back_inserter(warnings), &Problem::message);
        return std::pair(to_wkt(Transform{world.origin()}.apply(world.walkable())), warnings);
    };
    nb::class_<Run>(module, "Run")
        .def("scene_json", [](const Run& run) { return to_json(run.scene); })
        .def("save_scene", [](const Run& run, const Path& path) { save_scene(run.scene, path); })
        .def("configured", configured, nb::arg().none(), nb::arg().none(), nb::arg().none(), nb::arg().none(),
             nb::arg())
        .def("check", check, Unlocked());
    module.def(
        "load_run", [](const Path& path) { return with_own_presets(load_run(path)); }, Unlocked());
    module.def(
        "parse_run", [](const std::string& text) { return Run{parse_scene(text)}; }, Unlocked());
    module.def("unknown", [](const std::string& what, const std::string& word, const std::vector<std::string>& known) {
        return unknown(what, word, known);
    });
    module.def("parameters", parameters_of);
    module.def("models", [] {
        std::vector<std::string> names;
        std::ranges::transform(models(), std::back_inserter(names), &ModelInfo::name);
        return names;
    });
}

} // namespace ochlos::python
