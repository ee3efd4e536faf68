#include "models/direction_table/neighbourhood.hpp"

namespace ochlos::direction_table {

void Neighbourhood::update(const Step& step, const Formations& formations, float body_radius, float range)
{
    constexpr std::size_t grain = 2048;
    constexpr std::size_t discs_a_vehicle = 3;
    people_ = step.people.size();
    places_.resize(people_);
    step.workers.for_ranges(people_, 4 * grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            places_[i] = narrow(step.people[i].position);
        }
    });
    std::ranges::transform(formations.gaps(), std::back_inserter(places_), &Gap::place);
    const std::size_t first_vehicle = places_.size();
    for (const Vehicle& vehicle : step.vehicles) {
        places_.insert(places_.end(), {narrow(vehicle.spine().a), narrow(vehicle.position), narrow(vehicle.spine().b)});
    }
    rows_.sort(places_, range, step.workers);

    discs_.make_room(size());
    signals_.resize(size());
    const auto put = [&](std::size_t slot, Vec2f velocity, float radius, std::uint32_t party) {
        discs_.x[slot] = places_[person(slot)].x;
        discs_.y[slot] = places_[person(slot)].y;
        discs_.velocity_x[slot] = velocity.x;
        discs_.velocity_y[slot] = velocity.y;
        discs_.radius[slot] = radius;
        discs_.party[slot] = static_cast<std::int32_t>(party);
    };
    const std::span states = step.state<const WalkerState>();
    step.workers.for_ranges(size(), grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t slot = begin; slot < end; ++slot) {
            const std::uint32_t i = person(slot);
            if (i < people_) {
                put(slot, step.people[i].velocity, body_radius, formations.roles()[i].leader);
                signals_[slot] = states[i].shown;
            } else if (i < first_vehicle) {
                const std::uint32_t leader = formations.gaps()[i - people_].leader;
                put(slot, step.people[leader].velocity, -body_radius, leader);
            } else {
                put(slot, step.vehicles[(i - first_vehicle) / discs_a_vehicle].velocity,
                    static_cast<float>(Vehicle::width / 2), i);
            }
        }
    });
}

} // namespace ochlos::direction_table
