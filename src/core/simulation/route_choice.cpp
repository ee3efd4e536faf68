#include "simulation/route_choice.hpp"

#include <map>

#include "simulation/guidance.hpp"
#include "simulation/halts.hpp"
#include "simulation/journey_rules.hpp"

namespace ochlos {
namespace {

/// What the way to each target is worth in metres of free walking, judged by the pace of those who are on it.
/// In a steady queue this is the number ahead over the door's flow, whatever the door's width.
class Queues {
public:
    Queues(const StepContext& context, const Crowd& crowd) : bands_(context.world.destinations.size())
    {
        for (std::size_t i = 0; i < crowd.size(); ++i) {
            const Person& person = crowd.people[i];
            const std::uint32_t target = crowd.journeys[i].target;
            if (target != Journey::nowhere && person.activity != Activity::staying && person.remaining >= 0 &&
                person.remaining < farthest) {
                const auto metre = static_cast<std::size_t>(person.remaining);
                bands_[target].resize(std::max(bands_[target].size(), metre + 1));
                bands_[target][metre].paces += person.pace;
                bands_[target][metre].people += 1;
            }
        }
    }

    [[nodiscard]] double worth(std::uint32_t target, double distance) const
    {
        constexpr double slowest = 0.02;
        double sum = distance;
        for (std::size_t metre = 0; metre < bands_[target].size(); ++metre) {
            const auto [paces, people] = bands_[target][metre];
            // One or two who are slow make no queue.
            const double pace = people >= 3 ? std::clamp(paces / people, slowest, 1.0) : 1;
            sum += std::clamp(distance - static_cast<double>(metre), 0.0, 1.0) * (1 / pace - 1);
        }
        return sum;
    }

private:
    static constexpr float farthest = 200; // metres from a target at which a queue is still seen
    struct Band {
        double paces = 0;
        double people = 0;
    };
    std::vector<std::vector<Band>> bands_; // by target, and by metre of the way there
};

/// `cost(route, target, distance)` is asked for each route that can be taken.
template <class Cost>
std::optional<std::size_t> cheapest_route(const WorldData& world, std::size_t injector, Vec2 from, Cost cost)
{
    const auto& routes = world.entrances[injector].routes;
    std::optional<std::size_t> best;
    double least = Box::far;
    for (std::size_t route = 0; route < routes.size(); ++route) {
        if (world.layout.injectors[injector].routes[route].weight == 0 || routes[route].empty()) {
            continue;
        }
        const std::uint32_t target = routes[route].front();
        const Stretch way = world.destinations[target].fields.front().plan(from);
        if (const double its = way.exists() ? cost(route, target, way.cost) : Box::far; its < least) {
            least = its;
            best = route;
        }
    }
    return best;
}

} // namespace

std::size_t nearest_route(const WorldData& world, std::size_t injector, Vec2 from)
{
    const auto distance = [](std::size_t, std::uint32_t, double metres) { return metres; };
    const std::optional<std::size_t> open = cheapest_route(world, injector, from, distance);
    return open || !world.with_doors_open ? open.value_or(0) : nearest_route(*world.with_doors_open, injector, from);
}

void reconsider_routes(const StepContext& context, Crowd& crowd)
{
    // Few decide at a time, or all would rush to the door that looks free.
    constexpr std::int64_t turns = 10;
    const std::int64_t second = std::max<std::int64_t>(context.steps_in(1), 1);
    const std::vector<Injector>& injectors = context.world.layout.injectors;
    const auto chooses = [](const Injector& injector) { return injector.choice != RouteChoice::weight; };
    if (context.index % second != 0 || std::ranges::none_of(injectors, chooses)) {
        return;
    }
    const Queues queues(context, crowd);
    std::map<std::uint32_t, std::size_t> by_party;
    for (std::size_t i = 0; i < crowd.size(); ++i) {
        Person& person = crowd.people[i];
        Journey& journey = crowd.journeys[i];
        const bool cut_off = journey.barred || journey.halt == Journey::Halt::shut_door;
        if (!chooses(injectors[person.injector]) || journey.leg != 0 ||
            (!cut_off && (person.activity == Activity::staying || journey.halt != Journey::Halt::none ||
                          (context.index / second + party_of(person)) % turns != 0))) {
            continue;
        }
        const auto cost = [&](std::size_t route, std::uint32_t target, double metres) {
            const bool minds_queues = injectors[person.injector].choice == RouteChoice::quickest;
            const double loyalty = Random(context.seed, Purpose("loyalty"), party_of(person)).uniform(0.4, 0.85);
            return (minds_queues ? queues.worth(target, metres) : metres) * (route == journey.route ? loyalty : 1);
        };
        const auto [entry, first] = by_party.try_emplace(party_of(person));
        if (first) {
            entry->second =
                cheapest_route(context.world, person.injector, person.position, cost).value_or(journey.route);
        }
        if (entry->second != journey.route) {
            end_halt(context, person, journey);
            take_route(context, person, journey, static_cast<std::uint32_t>(entry->second));
        }
    }
}

} // namespace ochlos
