#include "models/grid/grid_model.hpp"

#include "models/grid/decisions.hpp"
#include "models/grid/footsteps.hpp"
#include "models/grid/overlays.hpp"
#include "models/grid/right_of_way.hpp"

namespace ochlos::grid {
namespace {

constexpr std::size_t grain = 512;

/// Lists that are filled anew in each step, and so are no part of a snapshot.
struct Scratch {
    Occupancy occupancy;
    GroupIndex groups;
    std::vector<Footstep> footsteps; ///< by slot
    std::vector<std::uint8_t> entered; ///< by slot: has just reached a cell
};

class GridModel final : public Model {
public:
    explicit GridModel(World world) : world_(std::move(world)) {}

    [[nodiscard]] std::unique_ptr<Model> clone() const override
    {
        auto copy = std::make_unique<GridModel>(world_);
        std::tie(copy->settings_, copy->map_, copy->density_, copy->field_) =
            std::tie(settings_, map_, density_, field_);
        return copy;
    }

    void configure(std::span<const ParameterValues> by_zone) override
    {
        settings_.clear();
        for (const ParameterValues& values : by_zone) {
            settings_.push_back(read_settings(fields(), values));
            settings_.back().cell_size = settings_.front().cell_size; // whichever preset a zone has
        }
        const Settings& scene = settings_.front();
        const TownData* town = town_of(world_.data(), by_zone.front());
        if (!map_) {
            map_ = std::make_shared<const CellMap>(world_, town, scene.cell_size);
            field_ = DirectionField(map_->lattice());
        }
        const bool space_syntax = by_zone.front().at("space_syntax") != 0;
        if (!density_ || !density_->made_with(scene.density_radius, space_syntax)) {
            density_ =
                std::make_shared<const DensityMap>(bounds(world_.walkable()), town, scene.density_radius, space_syntax);
        }
    }

    [[nodiscard]] double birth_spacing(std::size_t /*zone*/) const override
    {
        // Any more would not let 2 people/m² in at once. Two who start in one cell part with their first steps.
        return 1.1 * settings_.front().cell_size;
    }

    [[nodiscard]] std::vector<double> group_sizes() const override { return grid::group_sizes(settings_.front()); }

    void steer(const Step& step, std::span<Vec2f> steering) override
    {
        if (step.people.empty()) {
            return;
        }
        wish(step, steering);
        scratch_.occupancy.update(step, map_->lattice(), range(step));
        scratch_.footsteps.resize(step.people.size());
        scratch_.entered.resize(step.people.size());
        for_slots(step, [&](std::uint32_t slot, std::uint32_t index, Neighbours& neighbours) {
            scratch_.footsteps[slot] = walk(step, slot, steering[index], neighbours);
        });
        for_slots(step, [&](std::uint32_t slot, std::uint32_t index, Neighbours& neighbours) {
            steering[index] = claim_cell(step, slot, neighbours);
        });
        leave_directions(step);
    }

    [[nodiscard]] Overlay overlay(const Step& step, const OverlayRequest& request) const override
    {
        return draw_overlay({step, settings_, *map_, field_, *density_}, request);
    }

private:
    [[nodiscard]] float body_width() const { return static_cast<float>(2 * world_.layout().body_radius); }

    /// Far enough to find everyone who can touch a person, or want the same cell, within a step.
    [[nodiscard]] float contact_range(const Step& step) const
    {
        return std::max(body_width(), 1.42F * settings_.front().cell_size) +
               2 * top_speed_ * static_cast<float>(step.dt);
    }
    [[nodiscard]] float range(const Step& step, const Settings& settings) const
    {
        return std::max({(settings.look_ahead + 0.5F) * settings.cell_size, contact_range(step), body_width() + 0.6F});
    }
    [[nodiscard]] float range(const Step& step) const
    {
        return range(step, *std::ranges::max_element(settings_, {}, &Settings::look_ahead));
    }
    static float speed_limit(const Person& person)
    {
        return std::min(1.25F * person.desired_speed, person.desired_speed + 0.9F);
    }

    template <class Work> void for_slots(const Step& step, Work work) const
    {
        step.workers.for_ranges(step.people.size(), grain, [&](std::size_t begin, std::size_t end) {
            Neighbours neighbours;
            for (auto slot = static_cast<std::uint32_t>(begin); slot < end; ++slot) {
                work(slot, scratch_.occupancy.order()[slot], neighbours);
            }
        });
    }

    /// The velocities that people would like, from their ways, the direction field and their groups.
    void wish(const Step& step, std::span<Vec2f> wishes)
    {
        const std::span states = step.state<const WalkerState>();
        top_speed_ = 0;
        for (std::size_t i = 0; i < wishes.size(); ++i) {
            const Person& person = step.people[i];
            const bool led = states[i].lean != Vec2f{} && person.activity != Activity::staying;
            wishes[i] = (led ? unit(person.way + states[i].lean) : person.way) * person.desired_speed;
            top_speed_ = std::max(top_speed_, speed_limit(person));
        }
        scratch_.groups.update(step.people);
        step.workers.for_ranges(scratch_.groups.size(), grain, [&](std::size_t begin, std::size_t end) {
            GroupMove move;
            std::vector<std::uint32_t> members;
            for (std::size_t group = begin; group < end; ++group) {
                scratch_.groups.members(group, members);
                move.plan(step.people, members, settings_[step.people[members[0]].zone], *map_, wishes);
            }
        });
    }

    Footstep walk(const Step& step, std::uint32_t slot, Vec2f wish, Neighbours& neighbours)
    {
        const Occupancy& occupancy = scratch_.occupancy;
        const Person& person = step.people[occupancy.order()[slot]];
        WalkerState& state = step.state<WalkerState>()[occupancy.order()[slot]];
        const Settings& settings = settings_[person.zone];
        const Situation here{step, settings, *map_, occupancy, person, state, neighbours, body_width()};

        const bool entered = std::exchange(state.cell, occupancy[slot].cell) != occupancy[slot].cell;
        scratch_.entered[slot] = entered && settings.flows != 0 ? 1 : 0;
        if (entered) {
            state.lean = settings.flows != 0 ? lean_from(field_, here) : Vec2f{};
        }
        neighbours.count = 0;
        if (settings.skip_unseen == 0 || !step.view || step.view->contains(person.position)) {
            occupancy.gather(slot, range(step, settings), neighbours);
        }
        renew_claim(here);
        state.lean = state.held_up > 1 ? Vec2f{} : state.lean; // it may be what holds the person up
        state.side *= 1 - here.dt();
        const bool congested = settings.congestion != 0 && neighbours.count > 0 &&
                               (density_->at(person.position) >= settings.congested_above || crowded(here));
        Vec2f velocity = decide(here, wish, congested);
        state.asks_way = false;
        if (settings.give_way != 0) {
            velocity = give_way(here, velocity);
        }
        const float share = here.dt() / std::max(settings.relaxation_time, here.dt());
        velocity = person.velocity + (velocity - person.velocity) * share;
        return plan_footstep(here, capped(velocity, speed_limit(person)), top_speed_);
    }

    /// Of several who step towards one free cell, the one with the lowest id gets it.
    [[nodiscard]] Vec2f claim_cell(const Step& step, std::uint32_t slot, Neighbours& neighbours) const
    {
        const Footstep& footstep = scratch_.footsteps[slot];
        if (!footstep.contested) {
            return footstep.velocity;
        }
        const auto person_in = [&](std::uint32_t any) -> const Person& {
            return step.people[scratch_.occupancy.order()[any]];
        };
        const Person& person = person_in(slot);
        scratch_.occupancy.gather(slot, contact_range(step), neighbours);
        const bool lost =
            std::ranges::any_of(std::span(neighbours.slots).first(neighbours.count), [&](std::uint32_t other) {
                return scratch_.footsteps[other].end == footstep.end && person_in(other).id < person.id &&
                       !map_->wall_between(person.position, person_in(other).position);
            });
        return lost ? within_cell(map_->lattice(), person.position, footstep.velocity, step.dt) : footstep.velocity;
    }

    void leave_directions(const Step& step)
    {
        const auto dt = static_cast<float>(step.dt);
        field_.forget_after(std::ranges::max(settings_, {}, &Settings::fade_time).fade_time / dt);
        for (std::size_t slot = 0; slot < step.people.size(); ++slot) {
            if (scratch_.entered[slot] != 0) {
                const Occupant& occupant = scratch_.occupancy[slot];
                const std::size_t zone = settings_.size() > 1 ? step.people[scratch_.occupancy.order()[slot]].zone : 0;
                field_.blend(occupant.cell, occupant.direction, step.index, settings_[zone].fade_time / dt);
            }
        }
    }

    World world_;
    std::vector<Settings> settings_;
    std::shared_ptr<const CellMap> map_;
    std::shared_ptr<const DensityMap> density_;
    DirectionField field_;
    float top_speed_ = 0;
    Scratch scratch_;
};

} // namespace

ModelInfo model_info()
{
    return {.name = "grid",
            .title = "Grid model",
            .drive = ModelInfo::Drive::velocity,
            .state_bytes = sizeof(WalkerState),
            .parameters = declarations(fields()),
            .presets = presets(),
            .create = [](const World& world) { return std::make_unique<GridModel>(world); },
            .overlays = overlay_list(),
            .view_switch = "skip_unseen",
            .check =
                [](const World& world, const ParameterValues& values) {
                    check_grid_size(world, static_cast<float>(values.at("cell_size")));
                }};
}

} // namespace ochlos::grid
