// Finds who is about to touch whom, for Bullet to resolve.
#pragma once

#include "models/direction_table/contact_solver.hpp"
#include "models/direction_table/decision.hpp"

namespace ochlos::direction_table {

/// Two people who are within arm's reach, as indices into the step's people.
using Pair = std::pair<std::uint32_t, std::uint32_t>;

/// How far from a vehicle's middle people may meet it within a step.
float vehicle_reach(const Step& step, const Vehicle& vehicle);

/// Its lists are filled anew in each step.
class Contacts {
public:
    /// Changes the velocities of the people, and those of the step's vehicles.
    void resolve(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood,
                 std::span<const std::vector<Pair>> pairs, std::span<Vec2f> velocities);

private:
    void add_vehicles(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood,
                      std::span<const Vec2f> velocities);
    void make_bodies(const Step& step, std::span<const Vec2f> velocities);
    void add_walls(const Step& step, const Surroundings& surroundings);

    std::vector<std::vector<Contact>> found_; // like the lists of pairs
    std::vector<Contact> contacts_;
    std::vector<Body> bodies_;
    std::vector<std::uint32_t> owners_; // by body: a person's index, or a vehicle's after those
    std::vector<std::uint32_t> body_of_; // by owner
};

} // namespace ochlos::direction_table
