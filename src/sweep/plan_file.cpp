// Sweep files. All that can be known without running is checked here.
#include <set>

#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/examples.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"
#include "scene/parameter_checks.hpp"
#include "scene/wording.hpp"
#include "sweep/plan.hpp"

namespace ochlos::sweep {
namespace {

namespace fs = std::filesystem;
constexpr std::size_t most_values = 100'000;

class PlanReader : JsonFields {
public:
    PlanReader(const fs::path& file, std::span<const fs::path> examples)
        : JsonFields(file.string()), file_(file), examples_(examples)
    {
    }

    Plan read(const Json& json)
    {
        if (json.find("ground") != nullptr) {
            refuse(json, R"(this is a scene, not a sweep; name it in a sweep file: {"version": 1, "scene": "..."})");
        }
        object(json, "a sweep",
               {"version", "scene", "models", "variants", "parameters", "samples", "sample_seed", "seeds", "duration",
                "figures", "fps"});
        const Json& version = required(json, "version");
        refuse_if(version, "version", number(version) == 1 ? "" : "this Ochlos reads version 1; get a newer one");
        plan_.scene = scene(required(json, "scene"));
        plan_.scene.duration = within(json, "duration", 0, limits::duration).value_or(plan_.scene.duration);
        plan_.fps = within(json, "fps", 0.0001, limits::frame_rate).value_or(plan_.fps);
        read_models_and_variants(json);
        read_seeds(json.find("seeds"));
        if (const Json* samples = json.find("samples")) {
            plan_.samples = count(*samples, 1, Plan::most_runs);
            refuse_if(*samples, "samples", json.find("parameters") != nullptr ? "" : R"(add "parameters" to draw)");
        }
        if (const Json* seed = json.find("sample_seed")) {
            plan_.sample_seed = whole(*seed);
            refuse_if(*seed, "sample_seed", plan_.samples ? "" : R"(a grid has none; add "samples", or drop it)");
        }
        if (const Json* parameters = json.find("parameters")) {
            expect(*parameters, Json::Kind::object, R"(values by key, such as {"speed_mean": [1.0, 1.3]})");
            std::ranges::for_each(parameters->items, [&](const Json& item) { plan_.axes.push_back(axis(item)); });
        }
        if (plan_.runs() > Plan::most_runs) {
            refuse(json, fmt::format(R"("parameters" and "seeds" make over {} runs; list fewer, or draw "samples")",
                                     Plan::most_runs));
        }
        read_figures(json.find("figures"));
        return plan_;
    }

private:
    void refuse_if(const Json& place, std::string_view key, const std::string& objection) const
    {
        if (!objection.empty()) {
            refuse(place, fmt::format("in {}: {}", in_quotes(key), objection));
        }
    }

    [[nodiscard]] std::optional<double> within(const Json& json, std::string_view key, double low, double high) const
    {
        const Json* value = json.find(key);
        if (value != nullptr && !(number(*value) >= low && number(*value) <= high)) {
            refuse(*value, out_of_range(key, value->number, low, high, ""));
        }
        return value != nullptr ? std::optional(value->number) : std::nullopt;
    }

    [[nodiscard]] std::size_t count(const Json& value, std::size_t least, std::size_t most) const
    {
        if (whole(value) < least || whole(value) > most) {
            refuse(value, fmt::format("{} is {}; expected {} to {}", value.key, whole(value), least, most));
        }
        return whole(value);
    }

    /// What `take` makes of each entry of a list, none of which may repeat.
    template <class Take> [[nodiscard]] auto distinct(const Json& json, Take take) const
    {
        std::vector<decltype(take(json))> values;
        std::set<decltype(take(json))> seen;
        refuse_if(json, json.key, list(json).empty() ? "the list is empty; add to it, or drop the key" : "");
        refuse_if(json, json.key, json.items.size() > most_values ? "the list is too long; give a range" : "");
        for (Json item : json.items) {
            item.key = json.key; // for the messages
            values.push_back(take(item));
            refuse_if(item, json.key, seen.insert(values.back()).second ? "" : "this is listed twice; drop one");
        }
        return values;
    }

    [[nodiscard]] std::vector<std::string> names(const Json& json, std::string_view what,
                                                 const std::vector<std::string>& known) const
    {
        return distinct(json, [&](const Json& item) {
            refuse_if(item, json.key, std::ranges::count(known, text(item)) > 0 ? "" : unknown(what, item.text, known));
            return item.text;
        });
    }

    [[nodiscard]] Scene scene(const Json& json) const
    {
        const bool inside = json.kind == Json::Kind::object;
        if (!inside) {
            expect(json, Json::Kind::text, "a scene file's path, an example's name, or a scene in braces");
        }
        try {
            return inside ? parse_scene(format_json(json))
                          : load_scene(file_or_example(json.text, examples_, file_.parent_path()));
        } catch (const InputError& error) {
            const Problem& first = error.problems().front();
            const std::string place = first.position.line > 0 ? fmt::format("{}:{}:{}: ", first.file,
                                                                            first.position.line, first.position.column)
                                                              : first.file + ": ";
            refuse(json, fmt::format(R"(in "scene": {}{})", inside ? "" : place, first.message));
        }
    }

    void read_models_and_variants(const Json& json)
    {
        std::vector<std::string> known;
        std::ranges::transform(models(), std::back_inserter(known), &ModelInfo::name);
        const Json* chosen = json.find("models");
        plan_.models = chosen != nullptr ? names(*chosen, "model", known) : std::vector{plan_.scene.model};
        if (const Json* variants = json.find("variants")) {
            known.clear();
            std::ranges::transform(plan_.scene.variants, std::back_inserter(known), &Variant::name);
            refuse_if(*variants, "variants", known.empty() ? "the scene has none; drop the key" : "");
            plan_.variants = names(*variants, "variant", known);
        }
    }

    void read_seeds(const Json* seeds)
    {
        if (seeds != nullptr && seeds->kind == Json::Kind::list) {
            plan_.seeds = distinct(*seeds, [&](const Json& item) { return whole(item); });
            return;
        }
        plan_.seeds.resize(seeds != nullptr ? count(*seeds, 1, most_values) : 10);
        std::ranges::generate(plan_.seeds, [next = plan_.scene.seed]() mutable { return next++; });
    }

    void read_figures(const Json* figures)
    {
        std::vector<std::string> known;
        for (const Quantity& quantity : quantities(plan_)) {
            if (figures != nullptr || quantity.usual) {
                known.push_back(quantity.key);
            }
        }
        plan_.figures = figures != nullptr ? names(*figures, "figure", known) : known;
    }

    /// The models that an axis is for, all of which have its parameter.
    [[nodiscard]] std::vector<const ModelInfo*> models_for(const Axis& axis, const Json& json) const
    {
        std::vector<const ModelInfo*> found;
        for (const std::string& name : plan_.models) {
            if (!axis.applies_to(name)) {
                continue;
            }
            const ModelInfo* model = found.emplace_back(find_model(name));
            const auto has_it = [&](const std::string& other) {
                return find_model(other)->find_parameter(axis.key()) != nullptr;
            };
            const auto owner = std::ranges::find_if(plan_.models, has_it);
            if (!has_it(name) && owner != plan_.models.end()) {
                refuse_if(
                    json, axis.name,
                    fmt::format(R"(the {} model has no such parameter; write "{}.{}")", name, *owner, axis.key()));
            }
            refuse_if(json, axis.name, axis.key() == "preset" ? "" : value_objection(*model, axis.key(), {}, false));
            const auto same = [&](const Axis& other) { return other.key() == axis.key() && other.applies_to(name); };
            refuse_if(json, axis.name,
                      std::ranges::any_of(plan_.axes, same) ? "another key sets this too; drop one" : "");
        }
        refuse_if(json, axis.name, found.empty() ? R"(what stands before the dot is not among the "models")" : "");
        return found;
    }

    [[nodiscard]] Axis axis(const Json& json) const
    {
        Axis result{json.key};
        const std::vector<const ModelInfo*> owners = models_for(result, json);
        const Parameter* parameter = owners[0]->find_parameter(result.key());
        result.numeric = parameter != nullptr && parameter->kind == Parameter::Kind::number;
        result.unit = parameter != nullptr ? parameter->unit : "";
        const auto value = [&](const Json& item) {
            for (const ModelInfo* model : owners) {
                refuse_if(item, json.key,
                          parameter == nullptr ? preset_objection(*model, text(item))
                          : result.numeric     ? value_objection(*model, result.key(), number(item), false)
                                               : "");
            }
            return parameter == nullptr ? item.text
                   : result.numeric     ? fmt::format("{}", item.number)
                                        : parameter->format(flag(item) ? 1 : 0);
        };
        if (json.kind != Json::Kind::object) {
            result.values = json.kind == Json::Kind::list ? distinct(json, value) : std::vector{value(json)};
            return result;
        }
        refuse_if(json, json.key, result.numeric ? "" : "only numbers have ranges; list the values");
        object(json, in_quotes(json.key), {"from", "to", "steps", "log"});
        refuse_if(json, json.key,
                  json.find("from") != nullptr && json.find("to") != nullptr ? "" : R"(give "from" and "to")");
        value(*json.find("from"));
        value(*json.find("to"));
        read_range(json, result);
        return result;
    }

    void read_range(const Json& json, Axis& axis) const
    {
        const Json* log = json.find("log");
        const Axis::Range range{json.find("from")->number, json.find("to")->number, log != nullptr && flag(*log)};
        refuse_if(json, json.key, range.from == range.to ? "the range is empty; give that one value alone" : "");
        refuse_if(json, json.key,
                  range.logarithmic && std::min(range.from, range.to) < 1e-12 ? R"("log" needs both ends above 0)"
                                                                              : "");
        const Json* steps = json.find("steps");
        if (steps == nullptr) {
            refuse_if(json, json.key, plan_.samples ? "" : R"(a grid needs "steps"; add them, or draw "samples")");
            axis.range = range;
            return;
        }
        const std::size_t last = count(*steps, 2, most_values) - 1;
        for (std::size_t i = 0; i <= last; ++i) {
            // To twelve decimals, so that a step lands on 0.3 and on 0, and not beside them.
            const double value = range.at(static_cast<double>(i) / static_cast<double>(last));
            axis.values.push_back(fmt::format("{:.10g}", std::round(value * 1e12) / 1e12 + 0.0));
        }
        refuse_if(*steps, json.key,
                  std::ranges::adjacent_find(axis.values) != axis.values.end() ? "the steps are too fine; take fewer"
                                                                               : "");
    }

    fs::path file_;
    std::span<const fs::path> examples_;
    Plan plan_;
};

} // namespace

Plan parse_plan(std::string_view bytes, const fs::path& file, std::span<const fs::path> examples)
{
    return PlanReader(file, examples).read(parse_json(decode_text(bytes, file.string()), file.string()));
}

std::string self_contained(std::string_view bytes, const Plan& plan)
{
    Json json = parse_json(decode_text(bytes, {}), {});
    std::erase_if(json.items, [](const Json& item) { return item.key == "scene"; });
    json.add("scene", parse_json(to_json(plan.scene), {}));
    return format_json(json);
}

} // namespace ochlos::sweep
