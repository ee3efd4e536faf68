#include "simulation/inspection.hpp"

#include <fmt/format.h>

namespace ochlos {
namespace {

std::string title_of(std::string_view kind, const Node& node, std::size_t index)
{
    return node.name.empty() ? fmt::format("{} {}", kind, index + 1) : node.name;
}

std::string doing(const StepContext& context, const Person& person, const Journey& journey)
{
    switch (journey.halt) {
    case Journey::Halt::red_light:
        return "waits for green at " +
               title_of("crosswalk", context.world.layout.crosswalks[journey.halted_by], journey.halted_by);
    case Journey::Halt::meeting: return fmt::format("talks with person {}", journey.halted_by);
    case Journey::Halt::by_hand: return "is steered by hand";
    case Journey::Halt::shut_door: return "waits for a door to open";
    case Journey::Halt::delay: return "has not yet set out";
    case Journey::Halt::none: break;
    }
    switch (person.activity) {
    case Activity::stuck: return "is stuck";
    case Activity::staying: return "stays";
    case Activity::arrived: return "has arrived";
    case Activity::walking: break;
    }
    return journey.target == Journey::nowhere ? "wanders" : "walks";
}

} // namespace

void describe_journey(const StepContext& context, const Person& person, const Journey& journey, Inspection& inspection)
{
    const Scene& layout = context.world.layout;
    std::vector<Inspection::Fact>& facts = inspection.facts;
    facts.push_back({"Now", doing(context, person, journey)});
    facts.push_back({"From", title_of("injector", layout.injectors[person.injector], person.injector)});
    if (journey.target != Journey::nowhere) {
        facts.push_back({"Bound for", title_of("target", layout.targets[journey.target], journey.target)});
    }
    if (person.activity != Activity::staying && std::isfinite(person.remaining)) {
        facts.push_back({"Way left", fmt::format("{:.1f} m", std::max(person.remaining, 0.0F))});
    }
    facts.push_back(
        {"Place", fmt::format("{:.2f}, {:.2f}", inspection.walker.position.x, inspection.walker.position.y)});
    facts.push_back({"Speed", fmt::format("{:.2f} m/s", length(person.velocity))});
    facts.push_back({"Free speed", fmt::format("{:.2f} m/s", person.desired_speed)});
    facts.push_back({"Group", person.group == 0 ? "alone" : fmt::format("that of person {}", person.group)});
    if (person.zone != 0) {
        facts.push_back({"Zone", title_of("zone", layout.zones[person.zone - 1U], person.zone - 1U)});
    }
    inspection.drawing = {.title = fmt::format("Person {}", person.id),
                          .kinds = {{"desired direction", 0x0072b2}, {"velocity", 0xd55e00}},
                          .arrows = {{{{}, widen(person.way) * 2}, 0, 1, true, 0.12F},
                                     {{{}, widen(person.velocity)}, 1, 1, true, 0.18F}}};
}

} // namespace ochlos
