#include "models/direction_table/contacts.hpp"

namespace ochlos::direction_table {
namespace {

constexpr std::uint32_t no_body = ~0U;

/// `apart` leads from the other's middle to one's own.
std::optional<Contact> contact_between(Vec2f apart, float touching, Vec2f parting, float dt)
{
    // Those who would just miss each other count too, since a third may push them.
    constexpr float margin = 0.02F;
    const float distance = length(apart);
    const Vec2f normal = distance > 1e-6F ? apart * (1 / distance) : Vec2f{1, 0};
    const float gap = distance - touching;
    return gap + std::min(dot(parting, normal) * dt, 0.0F) < margin ? std::optional(Contact{0, 0, normal, gap})
                                                                    : std::nullopt;
}

} // namespace

float vehicle_reach(const Step& step, const Vehicle& vehicle)
{
    return static_cast<float>(Vehicle::length / 2 + 1 + length(vehicle.velocity) * step.dt);
}

void Contacts::add_vehicles(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood,
                            std::span<const Vec2f> velocities)
{
    const float touching = static_cast<float>(Vehicle::width / 2) + ground.body_radius;
    for (std::size_t v = 0; v < step.vehicles.size(); ++v) {
        const Vehicle& vehicle = step.vehicles[v];
        neighbourhood.for_each_person_near(
            narrow(vehicle.position), vehicle_reach(step, vehicle), [&](std::uint32_t i) {
                const Vec2 p = step.people[i].position;
                if (const auto contact =
                        contact_between(narrow(p - vehicle.spine().nearest(p)), touching,
                                        velocities[i] - vehicle.velocity, static_cast<float>(step.dt))) {
                    contacts_.push_back(
                        {i, static_cast<std::uint32_t>(step.people.size() + v), contact->normal, contact->gap});
                }
            });
    }
}

/// Only those in contact become bodies, and the contacts are renumbered to match.
void Contacts::make_bodies(const Step& step, std::span<const Vec2f> velocities)
{
    const std::size_t people = step.people.size();
    body_of_.assign(people + step.vehicles.size(), no_body);
    bodies_.clear();
    owners_.clear();
    for (Contact& contact : contacts_) {
        for (std::uint32_t* owner : {&contact.a, &contact.b}) {
            if (body_of_[*owner] == no_body) {
                body_of_[*owner] = static_cast<std::uint32_t>(bodies_.size());
                owners_.push_back(*owner);
                bodies_.push_back(
                    *owner < people
                        ? Body{velocities[*owner], step.state<const WalkerState>()[*owner].character.weight}
                        : Body{step.vehicles[*owner - people].velocity, step.vehicles[*owner - people].mass});
            }
            *owner = body_of_[*owner];
        }
    }
}

/// The integrator keeps everyone out of walls anyway. The solver must know that a person at one cannot yield.
void Contacts::add_walls(const Step& step, const Surroundings& surroundings)
{
    for (std::uint32_t body = 0; body < bodies_.size(); ++body) {
        if (owners_[body] >= step.people.size()) {
            continue;
        }
        const float reach = (length(bodies_[body].velocity) + 0.5F) * static_cast<float>(step.dt);
        surroundings.limits().for_each_near(step.people[owners_[body]].position, [&](Vec2 from, Vec2 to) {
            const Segment edge{from, to};
            const double foot = edge.foot({});
            if (cross(from, to) >= 0 && foot >= 0 && foot <= 1 && length_squared(edge.at(foot)) < reach * reach) {
                contacts_.push_back(
                    {body, Contact::wall, narrow(left_of(unit(to - from))), static_cast<float>(length(edge.at(foot)))});
            }
        });
    }
}

void Contacts::resolve(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood,
                       std::span<const std::vector<Pair>> pairs, std::span<Vec2f> velocities)
{
    const Settings& settings = ground.settings.front();
    const float touching = 2 * ground.body_radius * settings.firmness;
    const auto dt = static_cast<float>(step.dt);
    found_.resize(pairs.size());
    step.workers.for_ranges(pairs.size(), 8, [&](std::size_t begin, std::size_t end) {
        for (std::size_t list = begin; list < end; ++list) {
            found_[list].clear();
            for (const auto& [a, b] : pairs[list]) {
                if (const auto contact = contact_between(narrow(step.people[a].position - step.people[b].position),
                                                         touching, velocities[a] - velocities[b], dt)) {
                    found_[list].push_back({a, b, contact->normal, contact->gap});
                }
            }
        }
    });
    contacts_.clear();
    for (const std::vector<Contact>& list : found_) {
        contacts_.insert(contacts_.end(), list.begin(), list.end());
    }
    add_vehicles(step, ground, neighbourhood, velocities);
    make_bodies(step, velocities);
    add_walls(step, *ground.surroundings);
    solve_contacts(bodies_, contacts_, dt, settings.friction, step.workers);
    for (std::size_t body = 0; body < bodies_.size(); ++body) {
        const std::size_t owner = owners_[body];
        (owner < velocities.size() ? velocities[owner] : step.vehicles[owner - velocities.size()].velocity) =
            bodies_[body].velocity;
    }
}

} // namespace ochlos::direction_table
