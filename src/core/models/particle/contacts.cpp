#include "models/particle/contacts.hpp"

namespace ochlos::particle {

void Contacts::update(const NeighbourRows& rows, std::span<const Vec2f> places, float widest, const Workers& workers)
{
    widest_ = widest;
    xs_.resize(places.size() + lanes::count);
    ys_.resize(places.size() + lanes::count);
    workers.for_ranges(places.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t slot = begin; slot < end; ++slot) {
            const Vec2f place = places[rows.order()[slot]];
            xs_[slot] = place.x;
            ys_[slot] = place.y;
        }
    });
}

// One thread adds them in the order of the slots, which the positions alone decide.
void Contacts::add(const Step& step, std::size_t index, Vec2f way, const NeighbourRows& rows,
                   const std::array<NeighbourRows::Run, 3>& runs, const Surroundings& surroundings,
                   std::vector<Screen>& screens, PairSum& sum) const
{
    const std::span<const WalkerState> states = step.state<const WalkerState>();
    const Person& person = step.people[index];
    const Law& own = states[index].law;
    const Vec2f place = narrow(person.position);
    screens.clear();
    if (!surroundings.open_ground(person.position)) {
        surroundings.find_screens(person.position, widest_, screens);
    }
    for (const NeighbourRows::Run run : runs) {
        for (std::uint32_t slot = run.begin; slot < run.end; ++slot) {
            const Vec2f offset = Vec2f{xs_[slot], ys_[slot]} - place;
            const float squared = length_squared(offset);
            if (squared >= widest_ * widest_ || squared <= 1e-12F) {
                continue;
            }
            const std::uint32_t other = rows.order()[slot];
            const Law& theirs = states[other].law;
            const float distance = std::sqrt(squared);
            const float depth = (own.d[0] + theirs.d[0]) / 2 - distance;
            if (depth <= 0 || std::ranges::any_of(screens, [&](const Screen& wall) { return wall.hides(offset); })) {
                continue;
            }
            const Vec2f towards = offset / distance;
            const float stiffness = (own.k[0] + theirs.k[0]) / 2;
            const float viscosity = (own.z[0] + theirs.z[0]) / 2;
            const float closing = dot(person.velocity - step.people[other].velocity, towards);
            sum.force -= towards * std::min(stiffness * depth + viscosity * closing, strongest_push);
            sum.touch += stiffness * depth * dot(towards, way);
            sum.load += viscosity + stiffness * static_cast<float>(step.dt);
        }
    }
}

} // namespace ochlos::particle
