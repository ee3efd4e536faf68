#include "import/plan_unit.hpp"

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "import/tidying.hpp"
#include "ochlos/limits.hpp"

namespace ochlos::import {
namespace {

constexpr double smallest_site = 2;

std::string unit_name(double unit)
{
    const std::map<double, std::string> names{
        {1, "metres"}, {0.01, "centimetres"}, {0.001, "millimetres"}, {0.3048, "feet"}, {0.0254, "inches"}};
    return names.contains(unit) ? names.at(unit) : fmt::format("units of {:g} m", unit);
}

double median_feature(const Plan& plan)
{
    std::vector<double> sizes;
    for (const PlanLayer& layer : plan.layers) {
        for (const Feature& feature : layer.features) {
            if (layer.role != Role::ignored && feature.points.empty()) {
                sizes.push_back(length(feature.box().size()));
            }
        }
    }
    std::ranges::sort(sizes);
    return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

double chosen_unit(const Plan& plan, std::optional<double> given, Notes& notes)
{
    const Box box = extent_of(plan);
    const double drawn = std::max(box.size().x, box.size().y);
    const bool mapped = !plan.georeference.crs.empty();
    const double unit = mapped ? 1 : given.value_or(plan.georeference.unit);
    const std::string size =
        fmt::format("in {}, the site is {:.4g} by {:.4g} m", unit_name(unit), box.size().x * unit, box.size().y * unit);
    // JuPedSim takes every drawing as metres, so its users' headers say anything.
    if (!given && plan.follows_jupedsim && unit < 0.1 && drawn >= smallest_site &&
        (drawn <= 500 || drawn * unit < smallest_site)) {
        notes.add(size + ", which is too small. It was read as metres, as JuPedSim does; --unit says otherwise");
        return 1;
    }
    const bool coarse = !given && !mapped && drawn * unit > 2000 && median_feature(plan) * unit > 300;
    if (drawn * unit >= smallest_site && drawn * unit <= limits::extent && !coarse) {
        return unit;
    }
    const bool degrees = !mapped && drawn < 0.5 && Box{{-180, -90}, {180, 90}}.contains(box.low);
    throw InputError(fmt::format("{}, which is absurd. Give its true unit with --unit (m, cm, mm, ft or in){}", size,
                                 degrees ? ", or --crs EPSG:4326 for degrees"
                                 : drawn * unit > limits::extent
                                     ? fmt::format(", or cut it down to {:g} km", limits::extent / 1000)
                                     : ""),
                     plan.file);
}

} // namespace

Box extent_of(const Plan& plan)
{
    const bool has_ground = std::ranges::count(plan.layers, Role::ground, &PlanLayer::role) > 0;
    Box box;
    Box outlines;
    for (const PlanLayer& layer : plan.layers) {
        const bool counts = has_ground ? layer.role == Role::ground : layer.role != Role::ignored;
        for (const Feature& feature : counts ? std::span(layer.features) : std::span<const Feature>()) {
            // Drawings have stray points, lettering and lines far out.
            const Box own = feature.box();
            const bool encloses = !feature.area.empty() || std::ranges::any_of(feature.lines, is_closed);
            if (own.low != own.high && (encloses || !feature.lines.empty())) {
                for (Box* grown : {&box, encloses ? &outlines : &box}) {
                    grown->include(own.low);
                    grown->include(own.high);
                }
            }
        }
    }
    if (box.empty()) {
        throw InputError("no layer has an outline that could be the ground or a building; give one a role, as in "
                         "--layer NAME=ground",
                         plan.file);
    }
    return has_ground && !outlines.empty() ? outlines : box;
}

Plan in_metres(Plan plan, std::optional<double> unit, Notes& notes)
{
    constexpr double curve_tolerance = 0.004;
    const double scale = chosen_unit(plan, unit, notes);
    plan.georeference.unit = scale;
    for (PlanLayer& layer : plan.layers) {
        for (Feature& feature : layer.features) {
            feature.for_each_line([&](Line& line) {
                std::ranges::for_each(line, [&](Vec2& p) {
                    p = Vec2{std::round(p.x * scale * 1e4), std::round(p.y * scale * 1e4)} / 1e4;
                });
                if (plan.is_drawing && line.size() > 8 && &line != &feature.points) {
                    line = simplified(line, std::min(curve_tolerance, length_of(line) / 300));
                }
            });
        }
    }
    return plan;
}

} // namespace ochlos::import
