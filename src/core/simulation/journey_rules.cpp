#include "simulation/journey_rules.hpp"

namespace ochlos {

Vec2 footing(const StepContext& context, const Person& person)
{
    const TownData& town = *context.town;
    const bool wanted = context.settings[person.zone].regain_footway != 0 || !context.world.roads.paved.empty();
    if (!wanted || town.footways.space().contains(person.position)) {
        return person.position;
    }
    return town.way_back(context.world.graph.space(), person.position).value_or(person.position);
}

Vec2 aim_past_corner(const StepContext& context, const Person& person, const Journey& journey)
{
    const WayGraph& graph = graph_under(context, person);
    const WayGraph::Node& corner = graph.node(journey.stretch.node);
    const Vec2 line = corner.position - person.position;
    const double widest = std::min<double>(context.settings[person.zone].corner_margin, 1.25 * corner.room);
    const double margin = std::min(widest * journey.margin_draw, 0.8 * length(line));
    const Vec2 side = left_of(unit(line));
    const double lean = dot(side, corner.outward);
    const Vec2 aim = corner.position + side * (lean > 0 ? margin : -margin);
    const bool usable = std::abs(lean) > 0.2 && graph.space().sees(person.position, aim);
    return usable ? aim : corner.position;
}

void note_progress(const StepContext& context, Person& person, Journey& journey)
{
    constexpr float progress = 0.3F;
    constexpr float swept_back = 2;
    const float cost = journey.stretch.cost;
    journey.beyond_aim = cost - static_cast<float>(length(journey.stretch.aim - person.position));
    if (cost < journey.best_cost - progress) {
        journey.best_cost = cost;
        journey.mark = context.index;
    }
    journey.best_cost = std::max(journey.best_cost, journey.stretch.exists() ? cost - swept_back : 0);
    const bool stuck = context.index - journey.mark > context.steps_in(context.settings[person.zone].stuck_after);
    person.activity = stuck ? Activity::stuck : Activity::walking;
}

void stay(const StepContext& context, Person& person, Journey& journey, bool turn)
{
    constexpr double full_pull = 1.5; // metres
    if (turn && !context.world.graph.space().sees(person.position, journey.stretch.aim)) {
        journey.stretch.aim = person.position;
    }
    person.way = narrow(capped((journey.stretch.aim - person.position) / full_pull, 1.0));
}

} // namespace ochlos
