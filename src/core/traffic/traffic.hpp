// Simple vehicles: they follow a lane and each other, and stop at lights, at junctions and for people.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

class Traffic {
public:
    explicit Traffic(const Lanes& lanes) : lanes_(lanes.all().size()) {}

    /// In local coordinates, lane by lane, the front one first.
    [[nodiscard]] std::span<Vehicle> vehicles() { return vehicles_; }
    [[nodiscard]] std::span<const Vehicle> vehicles() const { return vehicles_; }

    /// Lets vehicles in and out, and gives each its velocity for the step.
    void steer(const StepContext& context, std::span<const Person> people);
    /// For a model that ignores vehicles: people slide along one as they do along a wall.
    void fend_off(const StepContext& context, std::span<const Person> people, std::span<Vec2f> velocities) const;
    /// At the velocities that contacts have left them.
    void move(const StepContext& context);
    /// Goes on in the context's world. Lanes that have changed start empty. `shift` is as in `FormerWorld`.
    void carry_over(const StepContext& context, const Lanes& former, Vec2 shift);

private:
    struct Driver {
        double mark = 0; ///< of the front
        double speed = 0;
        double top_speed = 0;
        float mass = 0;
        std::uint32_t id = 0;
        std::uint32_t gates_open = 0; ///< how many of the lane's gates it may pass
        std::optional<std::int64_t> asking_since = {}; ///< the step since which only crossing vehicles hold it up
    };
    struct LaneState {
        std::vector<Driver> drivers; ///< the front one first
        std::vector<double> people; ///< the marks of those in the way, rising
        std::size_t first_vehicle = 0;
        int due = 0;
    };

    void watch_people(const StepContext& context, std::span<const Person> people);
    void admit(const StepContext& context, std::size_t lane);
    [[nodiscard]] bool junction_free(const StepContext& context, const Lane::Gate& gate, std::int64_t since) const;
    void ask_at_gate(const StepContext& context, const Lane& lane, Driver& driver, const Driver* ahead);
    void drive(const StepContext& context, std::size_t lane);
    void place_vehicles(const StepContext& context);

    std::vector<LaneState> lanes_;
    std::vector<Vehicle> vehicles_;
    std::vector<std::uint8_t> crosswalks_in_use_;
    std::uint32_t last_id_ = 0;
};

} // namespace ochlos
