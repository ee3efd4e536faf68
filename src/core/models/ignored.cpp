#include <fmt/format.h>

#include "ochlos/model.hpp"

namespace ochlos {

std::vector<std::string> ignored_by(const ModelInfo& model, const Scene& scene)
{
    const Scene flat = flatten(scene);
    std::vector<std::string> ignored;
    const auto note = [&](bool heeded, auto count, std::string_view sentence) {
        if (!heeded && count > 0) {
            ignored.push_back(fmt::format(fmt::runtime(sentence), count));
        }
    };
    note(model.heeds.fixed_particles,
         std::ranges::count_if(flat.buildings, [](const Building& building) { return building.particles.has_value(); }),
         "fixed particles (buildings with them: {}); the outlines alone count");
    note(model.heeds.border_cells, flat.borders.size(), "painted border cells (areas: {}); people walk over them");
    note(model.heeds.vehicles, std::ranges::count_if(flat.roads, [](const Road& road) { return road.traffic > 0; }),
         "vehicles, until someone touches one (roads with traffic: {}); they still stop for people");
    const auto tuned_for_others = [&](const Zone& zone) {
        return !zone.parameters.empty() && !zone.parameters.contains(model.name);
    };
    note(false, std::ranges::count_if(flat.zones, tuned_for_others),
         "the parameters of zones that give them for other models only (zones: {})");
    return ignored;
}

} // namespace ochlos
