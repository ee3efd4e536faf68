#include "sweep/plan.hpp"

#include <charconv>

#include <fmt/format.h>

#include "scene/digest.hpp"
#include "study/figures.hpp"

namespace ochlos::sweep {
namespace {

std::size_t points_for(const Plan& plan, std::string_view model)
{
    std::size_t points = 1;
    for (const Axis& axis : plan.axes) {
        if (axis.applies_to(model)) {
            points = plan.samples.value_or(std::min(points * axis.values.size(), Plan::most_runs + 1));
        }
    }
    return points;
}

/// A draw depends on the axis's name and not on its place, so more samples or axes leave the earlier ones as they were.
std::string drawn(const Plan& plan, const Axis& axis, std::size_t sample)
{
    Random random(plan.sample_seed, Purpose("sweep"), digest_of(axis.name), sample);
    if (!axis.range) {
        return axis.values[random.bits() % axis.values.size()];
    }
    // Rounded, so that the table holds the very value that ran.
    const double value = number_in(fmt::format("{:.6g}", axis.range->at(random.uniform())));
    const auto [low, high] = std::minmax(axis.range->from, axis.range->to);
    return fmt::format("{}", std::clamp(value, low, high));
}

} // namespace

double number_in(std::string_view value)
{
    double number = 0;
    std::from_chars(value.data(), value.data() + value.size(), number);
    return number;
}

double Axis::Range::at(double share) const
{
    return logarithmic ? from * std::pow(to / from, share) : std::lerp(from, to, share);
}

std::string_view Axis::key() const { return std::string_view(name).substr(name.find('.') + 1); }

bool Axis::applies_to(std::string_view model) const
{
    return key().size() == name.size() || std::string_view(name).substr(0, name.find('.')) == model;
}

std::size_t Plan::settings() const
{
    std::size_t points = 0;
    for (const std::string& model : models) {
        points += points_for(*this, model);
    }
    return std::min(points * std::max<std::size_t>(variants.size(), 1), most_runs + 1);
}

Setting Plan::setting(std::size_t index) const
{
    const std::size_t states = std::max<std::size_t>(variants.size(), 1);
    for (const std::string& model : models) {
        const std::size_t points = points_for(*this, model);
        if (index >= points * states) {
            index -= points * states;
            continue;
        }
        Setting result{model, variants.empty() ? std::nullopt : std::optional(index / points),
                       std::vector<std::string>(axes.size())};
        std::size_t rest = index % points;
        for (std::size_t i = axes.size(); i-- > 0;) {
            if (axes[i].applies_to(model) && samples) {
                result.values[i] = drawn(*this, axes[i], rest);
            } else if (axes[i].applies_to(model)) {
                result.values[i] = axes[i].values[rest % axes[i].values.size()];
                rest /= axes[i].values.size();
            }
        }
        return result;
    }
    throw std::out_of_range("the sweep has no such run");
}

Scene Plan::scene_of(std::optional<std::size_t> variant) const
{
    Scene result = scene;
    if (variant) {
        switch_to_variant(result, variants.at(*variant));
    }
    return result;
}

SurveyPlan Plan::effort() const
{
    const auto wants = [&](std::string_view ending) {
        return std::ranges::any_of(figures, [&](const std::string& key) { return key.ends_with(ending); });
    };
    SurveyPlan plan = SurveyPlan{}.bare();
    plan.voronoi = wants(".voronoi_density") || wants(".voronoi_speed");
    plan.encounters = wants("collisions") || wants("lane_order");
    return plan;
}

std::vector<Quantity> quantities(const Plan& plan)
{
    std::vector<Quantity> known;
    for (std::size_t i = 0; i < std::max<std::size_t>(plan.variants.size(), 1); ++i) {
        const Scene flat = flatten(plan.scene_of(plan.variants.empty() ? std::nullopt : std::optional(i)));
        const Meter meter(SurveyPlan{flat.measurements}.bare(), plan.fps);
        for (const study::Figure& figure : study::figures_of(meter.survey(), {})) {
            const std::array usual{"flow", "density", "speed", "travel_time", "evacuation_time"};
            if (std::ranges::count(known, figure.key(), &Quantity::key) == 0) {
                known.push_back({figure.key(), figure.unit, std::ranges::count(usual, figure.quantity) > 0});
            }
        }
    }
    known.insert(known.end(), {{"arrived", "", true},
                               {"stuck", "", true},
                               {"injected", ""},
                               {"present", ""},
                               {"waiting", ""},
                               {"simulated_time", "s"}});
    return known;
}

std::filesystem::path usual_folder(const std::filesystem::path& file)
{
    return file.parent_path() / (file.stem().string() + "-results");
}

} // namespace ochlos::sweep
