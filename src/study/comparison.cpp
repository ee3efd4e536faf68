#include "study/comparison.hpp"

#include <mutex>
#include <numeric>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "scene/wording.hpp"
#include "study/variant_run.hpp"

namespace ochlos::study {
namespace {

using Runs = std::span<const Outcome>;
constexpr std::array map_names{"footfall", "density"};

Stage stage_of(const ComparisonPlan& plan, const std::string* variant)
{
    Scene scene = plan.scene;
    if (variant != nullptr) {
        switch_to_variant(scene, *variant);
    }
    try {
        Stage stage{scene, World(scene), {}, {}};
        if (stage.world.layout().injectors.empty()) {
            throw InputError("the scene brings nobody; draw an injector, or people the site");
        }
        for (const std::string& monument : plan.monuments) {
            stage.viewsheds.push_back(viewshed(stage.world, monument, plan.range));
        }
        // Over the whole ground, so that every variant has the same cells.
        stage.survey = SurveyPlan::of(stage.world).bare();
        stage.survey.walkable = flatten(scene).ground;
        stage.survey.maps = true;
        stage.survey.most_cells = 100'000;
        stage.survey.cell = plan.cell.value_or(area(stage.survey.walkable) < 2000      ? 0.5
                                               : area(stage.survey.walkable) < 100'000 ? 1
                                                                                       : 2);
        return stage;
    } catch (const InputError& error) {
        const Problem& first = error.problems().front();
        throw InputError((variant != nullptr ? "variant " + in_quotes(*variant) + ": " : "") + first.message,
                         scene.file, first.position);
    }
}

void check_monuments(const ComparisonPlan& plan, std::span<const Stage> stages)
{
    std::vector<std::string> names;
    for (const Stage& stage : stages) {
        std::ranges::transform(stage.world.layout().buildings, std::back_inserter(names), &Building::name);
    }
    std::erase(names, "");
    for (const std::string& monument : plan.monuments) {
        if (std::ranges::count(names, monument) == 0) {
            throw InputError(unknown("building", monument, names), plan.scene.file);
        }
    }
}

std::vector<Outcome> run_all(const ComparisonPlan& plan, std::span<const Stage> stages, const Progress& progress)
{
    std::vector<Outcome> outcomes(stages.size() * plan.seeds);
    std::vector<double> shares(outcomes.size());
    std::mutex telling;
    Workers({.threads = plan.threads}).for_ranges(outcomes.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const auto tell = [&](double share) {
                const std::scoped_lock lock(telling);
                shares[i] = share;
                progress(std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size()));
            };
            outcomes[i] = run_once(plan, stages[i / plan.seeds], plan.scene.seed + i % plan.seeds, tell);
            tell(1);
        }
    });
    // A run that ends early would otherwise look denser.
    const double longest = std::max(std::ranges::max_element(outcomes, {}, &Outcome::seconds)->seconds, 1e-9);
    for (Outcome& outcome : outcomes) {
        std::ranges::for_each(outcome.maps[0].values, [](float& value) { value = std::fmax(value, 0.0F); });
        std::ranges::for_each(outcome.maps[1].values, [&](float& value) {
            value = std::fmax(value, 0.0F) * static_cast<float>(outcome.seconds / longest);
        });
    }
    return outcomes;
}

void add_rows(Comparison& result, Runs outcomes)
{
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        for (const auto& [label, value] : outcomes[i].figures) {
            auto row = std::ranges::find(result.rows, label, &Comparison::Row::label);
            if (row == result.rows.end()) {
                row = result.rows.insert(row, {label, std::vector(result.variants.size(),
                                                                  std::vector<std::optional<double>>(result.seeds))});
            }
            row->runs[i / result.seeds][i % result.seeds] = value;
        }
    }
    std::erase_if(result.rows, [&](const Comparison::Row& row) {
        return std::ranges::all_of(row.runs, [](const auto& runs) {
            return std::ranges::count(runs, std::optional<double>()) == std::ssize(runs);
        });
    });
}

Raster mean_map(Runs runs, std::size_t kind)
{
    Raster mean = runs[0].maps.at(kind);
    for (std::size_t cell = 0; cell < mean.values.size(); ++cell) {
        double sum = 0;
        std::ranges::for_each(runs, [&](const Outcome& run) { sum += run.maps.at(kind).values[cell]; });
        mean.values[cell] = sum > 0 ? static_cast<float>(sum / static_cast<double>(runs.size())) : Raster::none;
    }
    return mean;
}

/// With and without the cells whose difference may be noise.
std::pair<Raster, Raster> difference_maps(Runs base, Runs other, std::size_t kind)
{
    // Counts are whole, so a few runs may agree exactly by chance. Half of one pass is the least spread.
    const double cell_area = base[0].maps[0].cell * base[0].maps[0].cell;
    const double least_sd = kind == 0 ? 0.5 : 0.25 / (cell_area * std::max(base[0].seconds, 1.0));
    Raster raw = base[0].maps.at(kind);
    raw.title = kind == 0 ? "Change in footfall, passes" : "Change in mean density, /m²";
    std::vector<double> p_values(raw.values.size(), 1);
    std::vector<double> tested;
    std::vector<double> differences(base.size());
    for (std::size_t cell = 0; cell < raw.values.size(); ++cell) {
        bool trodden = false;
        for (std::size_t seed = 0; seed < base.size(); ++seed) {
            const float before = base[seed].maps.at(kind).values[cell];
            differences[seed] = other[seed].maps.at(kind).values[cell] - before;
            trodden = trodden || before > 0 || differences[seed] > 0;
        }
        const Estimate change = *Estimate::of(differences);
        raw.values[cell] = trodden ? static_cast<float>(change.mean) : Raster::none;
        if (trodden) {
            const double t = change.mean / std::max(change.sd, least_sd) * std::sqrt(static_cast<double>(base.size()));
            tested.push_back(p_values[cell] = two_sided_p(t, base.size() - 1));
        }
    }
    const double threshold = discovery_threshold(tested, 0.05);
    Raster clear = raw;
    for (std::size_t cell = 0; cell < clear.values.size(); ++cell) {
        clear.values[cell] *= p_values[cell] <= threshold ? 1.0F : 0.0F;
    }
    return {raw, clear};
}

void add_maps(Comparison& result, std::span<const Stage> stages, Runs outcomes)
{
    const auto runs = [&](std::size_t variant) { return outcomes.subspan(variant * result.seeds, result.seeds); };
    const auto walls = [&](std::size_t variant) {
        return Transform{stages[variant].world.origin()}.apply(stages[variant].world.walkable());
    };
    std::vector<SiteMap> later;
    for (std::size_t kind = 0; kind < map_names.size(); ++kind) {
        const std::string_view title = kind == 0 ? "Footfall" : "Density";
        const double top = usual_top(mean_map(runs(0), kind));
        for (std::size_t variant = 0; variant < stages.size(); ++variant) {
            const std::string file = fmt::format("{}-{}", map_names.at(kind), variant + 1);
            later.push_back({file, fmt::format("{}: {}", title, result.variants[variant]),
                             mean_map(runs(variant), kind), SiteMap::Scale::amount, walls(variant), top});
            if (variant > 0) {
                const auto [raw, clear] = difference_maps(runs(0), runs(variant), kind);
                const std::string caption =
                    fmt::format("{}: {} minus {}", title, result.variants[variant], result.variants[0]);
                const Shape either = united(std::array{walls(0), walls(variant)});
                const Shape changed =
                    united(std::array{difference(walls(0), walls(variant)), difference(walls(variant), walls(0))});
                const auto scale = SiteMap::Scale::difference;
                result.maps.push_back(
                    {file + "-change", caption + ", beyond noise", clear, scale, either, {}, changed});
                later.push_back({file + "-change-raw", caption + ", with noise", raw, scale, either, {}, changed});
            }
        }
    }
    result.maps.insert(result.maps.end(), later.begin(), later.end());
    for (std::size_t variant = 0; variant < stages.size(); ++variant) {
        for (std::size_t i = 0; i < stages[variant].viewsheds.size(); ++i) {
            if (const std::optional<Raster>& seen = stages[variant].viewsheds[i]) {
                SiteMap& map =
                    result.maps.emplace_back(SiteMap{fmt::format("sight-{}-of-{}", variant + 1, i + 1),
                                                     fmt::format("{}: {}", seen->title, result.variants[variant]),
                                                     *seen, SiteMap::Scale::amount, walls(variant)});
                map.raster.title = "Outline in sight, %";
            }
        }
    }
}

} // namespace

std::optional<Estimate> Comparison::Row::value(std::size_t variant) const
{
    std::vector<double> values;
    for (const std::optional<double>& run : runs[variant]) {
        if (run) {
            values.push_back(*run);
        }
    }
    return Estimate::of(values);
}

std::optional<Estimate> Comparison::Row::difference(std::size_t variant) const
{
    std::vector<double> values;
    for (std::size_t seed = 0; seed < runs[0].size(); ++seed) {
        if (runs[0][seed] && runs[variant][seed]) {
            values.push_back(*runs[variant][seed] - *runs[0][seed]);
        }
    }
    return Estimate::of(values);
}

Comparison compare(const ComparisonPlan& plan, const Progress& progress)
{
    if (plan.seeds < 2 || plan.seeds > ComparisonPlan::most_seeds) {
        throw InputError(out_of_range("seeds", static_cast<double>(plan.seeds), 2, ComparisonPlan::most_seeds, ""));
    }
    std::vector<Stage> stages;
    for (std::size_t i = 0; i < std::max<std::size_t>(plan.variants.size(), 1); ++i) {
        progress(0);
        stages.push_back(stage_of(plan, plan.variants.empty() ? nullptr : &plan.variants[i]));
    }
    check_monuments(plan, stages);
    const std::vector<Outcome> outcomes = run_all(plan, stages, progress);
    Comparison result{plan.variants.empty() ? std::vector<std::string>{"this scene"} : plan.variants, plan.scene.seed,
                      plan.seeds};
    add_rows(result, outcomes);
    add_maps(result, stages, outcomes);
    return result;
}

} // namespace ochlos::study
