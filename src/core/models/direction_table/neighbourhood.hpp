// Everything that moves, as it stands before a step, sorted so that neighbours lie side by side.
#pragma once

#include "models/direction_table/formations.hpp"
#include "models/direction_table/kernels.hpp"

namespace ochlos::direction_table {

/// A slot holds a person, a gap in a group, or a third of a vehicle.
class Neighbourhood {
public:
    /// `range` is the largest radius that will be asked about.
    void update(const Step& step, const Formations& formations, float body_radius, float range);

    [[nodiscard]] std::size_t size() const { return places_.size(); }
    [[nodiscard]] const Discs& discs() const { return discs_; }
    [[nodiscard]] Vec2f place(std::size_t slot) const { return {discs_.x[slot], discs_.y[slot]}; }
    [[nodiscard]] std::array<NeighbourRows::Run, 3> around(Vec2f place, float radius) const
    {
        return rows_.around(place, radius);
    }
    [[nodiscard]] bool is_person(std::size_t slot) const { return person(slot) < people_; }
    /// An index into the step's people.
    [[nodiscard]] std::uint32_t person(std::size_t slot) const { return rows_.order()[slot]; }
    [[nodiscard]] const Signals& signals(std::size_t slot) const { return signals_[slot]; }

    /// Calls `visit(index)` for at least the people within a radius of a slot's place, or of a vehicle's middle.
    template <class Visit> void for_each_person_near(Vec2f place, float radius, Visit visit) const
    {
        for (const NeighbourRows::Run run : around(place, radius)) {
            for (std::uint32_t slot = run.begin; slot < run.end; ++slot) {
                if (length_squared(this->place(slot) - place) < radius * radius && is_person(slot)) {
                    visit(person(slot));
                }
            }
        }
    }

private:
    std::size_t people_ = 0;
    std::vector<Vec2f> places_;
    NeighbourRows rows_;
    Discs discs_;
    std::vector<Signals> signals_;
};

} // namespace ochlos::direction_table
