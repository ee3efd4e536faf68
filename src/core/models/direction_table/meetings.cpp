#include "models/direction_table/meetings.hpp"

#include "ochlos/random.hpp"

namespace ochlos::direction_table {

bool acquainted(std::uint64_t seed, std::uint32_t one, std::uint32_t other, double chance)
{
    return Random(seed, Purpose("acquainted"), std::min(one, other), std::max(one, other)).uniform() < chance;
}

/// Someone alone or a leader, who walks freely and is in no hurry.
bool Meetings::has_time(std::uint32_t index) const
{
    constexpr float at_ease = 0.7F;
    const Person& person = step_.people[index];
    const WalkerState& state = step_.state<const WalkerState>()[index];
    return (roles_[index].kind == Role::Kind::alone || roles_[index].kind == Role::Kind::leader) &&
           person.activity == Activity::walking && !state.character.rushes() &&
           length(person.velocity) > at_ease * person.desired_speed &&
           static_cast<double>(step_.index) * step_.dt > state.met_until &&
           ground_.settings[person.zone].acquaintances != 0 &&
           world_.layout().injectors[person.injector].group_sizes.empty();
}

std::optional<std::uint32_t> Meetings::spot(std::uint32_t index) const
{
    constexpr double look_every = 0.4; // seconds
    const Person& person = step_.people[index];
    const auto period = std::max(static_cast<std::uint32_t>(look_every / step_.dt), 1U);
    if ((static_cast<std::uint32_t>(step_.index) + person.id) % period != 0 || !has_time(index)) {
        return std::nullopt;
    }
    std::optional<std::uint32_t> found;
    neighbourhood_.for_each_person_near(narrow(person.position), range, [&](std::uint32_t other_index) {
        const Person& other = step_.people[other_index];
        if (!found && dot(narrow(other.position - person.position), person.heading) > 0 &&
            acquainted(step_.seed, person.id, other.id, ground_.settings[person.zone].acquainted) &&
            (person.group == 0 || person.group != other.group) && has_time(other_index) &&
            world_.can_walk(person.position, other.position) && !ground_.surroundings->on_road(person.position) &&
            !ground_.surroundings->on_road(other.position)) {
            found = other_index;
        }
    });
    return found;
}

std::vector<std::uint32_t> Meetings::party_of(std::uint32_t leader) const
{
    std::vector<std::uint32_t> party{leader};
    const std::uint32_t group = step_.people[leader].group;
    for (std::uint32_t i = 0; group != 0 && i < step_.people.size(); ++i) {
        if (step_.people[i].group == group && i != leader) {
            party.push_back(i);
        }
    }
    return party;
}

void Meetings::begin(std::uint32_t one, std::uint32_t other, std::vector<Order>& orders) const
{
    constexpr std::size_t largest_group = 6;
    constexpr double respite = 30; // seconds, so that two who part do not meet again at once
    constexpr double within_earshot = 4; // metres
    if (!has_time(one) || !has_time(other)) {
        return;
    }
    if (step_.people[other].id < step_.people[one].id) {
        std::swap(one, other);
    }
    Random random(step_.seed, Purpose("meeting"), step_.people[one].id, step_.people[other].id);
    const double seconds = ground_.settings[step_.people[one].zone].meeting_time * random.uniform(0.75, 1.25);
    const std::array parties{party_of(one), party_of(other)};
    for (std::size_t side = 0; side < 2; ++side) {
        const std::uint32_t host = parties[1 - side].front();
        for (const std::uint32_t i : parties[side]) {
            step_.state<WalkerState>()[i].met_until =
                static_cast<float>(static_cast<double>(step_.index) * step_.dt + seconds + respite);
            const Vec2 place = step_.people[i].position;
            if (length(place - step_.people[host].position) < within_earshot && !ground_.surroundings->on_road(place)) {
                orders.push_back({Order::Kind::meet, i, host, static_cast<float>(seconds)});
            }
            if (side == 1 && parties[0].size() + parties[1].size() <= largest_group) {
                orders.push_back({Order::Kind::follow, i, host});
            }
        }
    }
}

} // namespace ochlos::direction_table
