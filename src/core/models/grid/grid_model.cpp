#include "models/grid/grid_model.hpp"

#include "models/grid/overlays.hpp"
#include "models/grid/walkers.hpp"

namespace ochlos::grid {
namespace {

constexpr std::size_t grain = 512;

/// For two tasks that each have a part which only one thread can do.
template <class First, class Second> void side_by_side(const Step& step, First first, Second second)
{
    step.workers.for_ranges(2, step.people.size() > grain ? 1 : 2, [&](std::size_t begin, std::size_t end) {
        if (begin == 0) {
            first();
        }
        if (end == 2) {
            second();
        }
    });
}

/// Lists that are filled anew in each step, and so are no part of a snapshot.
struct Scratch {
    Occupancy occupancy;
    GroupIndex groups;
    std::vector<Footstep> footsteps; ///< by slot
    std::vector<Vec2f> arrivals; ///< by slot: the direction in which a cell has just been reached, or zero
    std::vector<std::uint32_t> entered; ///< the slots of those that are not zero
};

class GridModel final : public Model {
public:
    explicit GridModel(World world)
        : world_(std::move(world)), body_width_(static_cast<float>(2 * world_.layout().body_radius))
    {
    }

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
        const bool space_syntax =
            by_zone.front().at("space_syntax") != 0 || by_zone.front().at("visual_integration") != 0;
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
        const Rhythm rhythm{step.index, std::max(std::llround(settings_.front().decision_time / step.dt), 1LL)};
        const float top_speed = speed_limit(*std::ranges::max_element(step.people, {}, &Person::desired_speed));
        const Ground ground{*map_, field_, *density_, settings_, body_width_};
        const Ranges ranges(ground, top_speed, step.dt);
        side_by_side(
            step, [&] { wish(step, rhythm, steering); },
            [&] { scratch_.occupancy.update(step, map_->lattice(), ranges.longest); });
        scratch_.footsteps.resize(step.people.size());
        scratch_.arrivals.resize(step.people.size());
        const auto walkers = [&] { return Walkers(step, ground, ranges, scratch_.occupancy, scratch_.footsteps); };
        step.workers.for_ranges(step.people.size(), grain, [&](std::size_t begin, std::size_t end) {
            walkers().plan(begin, end, rhythm, steering, scratch_.arrivals);
        });
        const auto claim_cells = [&](std::size_t begin, std::size_t end) {
            walkers().claim_cells(begin, end, steering);
        };
        side_by_side(
            step, [&] { leave_directions(step); },
            [&] { step.workers.for_ranges(step.people.size(), grain, claim_cells); });
    }

    void take_over(const Model& former, const Step& /*step*/) override
    {
        const auto& earlier = dynamic_cast<const GridModel&>(former);
        if (earlier.map_->lattice() == map_->lattice() && earlier.world_.origin() == world_.origin()) {
            field_ = earlier.field_;
        }
    }

    [[nodiscard]] Overlay overlay(const Step& step, const OverlayRequest& request) const override
    {
        return draw_overlay({step, settings_, *map_, field_, *density_}, request);
    }

private:
    /// The velocities that people would like, from their ways and their groups.
    void wish(const Step& step, Rhythm rhythm, std::span<Vec2f> wishes)
    {
        for (std::size_t i = 0; i < wishes.size(); ++i) {
            wishes[i] = step.people[i].way * step.people[i].desired_speed;
        }
        scratch_.groups.update(step.people, rhythm);
        step.workers.for_ranges(scratch_.groups.size(), grain, [&](std::size_t begin, std::size_t end) {
            GroupMove move;
            std::vector<std::uint32_t> members;
            for (std::size_t group = begin; group < end; ++group) {
                scratch_.groups.members(group, members);
                move.plan(step.people, members, settings_[step.people[members[0]].zone], *map_,
                          step.state<const WalkerState>(), wishes);
            }
        });
    }

    void leave_directions(const Step& step)
    {
        const auto dt = static_cast<float>(step.dt);
        field_.forget_after(std::ranges::max(settings_, {}, &Settings::fade_time).fade_time / dt);
        const Occupancy& occupancy = scratch_.occupancy;
        std::vector<std::uint32_t>& entered = scratch_.entered;
        entered.resize(step.people.size());
        std::size_t count = 0;
        for (std::uint32_t slot = 0; slot < step.people.size(); ++slot) {
            entered[count] = slot;
            count += length_squared(scratch_.arrivals[slot]) > 0 ? 1 : 0;
        }
        constexpr std::size_t lead = 8;
        for (std::size_t i = 0; i < count; ++i) {
            fetch_ahead(&occupancy[entered[std::min(i + 3 * lead, count - 1)]]);
            field_.prefetch_page(occupancy[entered[std::min(i + 2 * lead, count - 1)]].cell);
            field_.prefetch(occupancy[entered[std::min(i + lead, count - 1)]].cell);
            const std::uint32_t slot = entered[i];
            const std::size_t zone = settings_.size() > 1 ? step.people[occupancy.order()[slot]].zone : 0;
            field_.blend(occupancy[slot].cell, scratch_.arrivals[slot], step.index, settings_[zone].fade_time / dt);
        }
    }

    World world_;
    float body_width_;
    std::vector<Settings> settings_;
    std::shared_ptr<const CellMap> map_;
    std::shared_ptr<const DensityMap> density_;
    DirectionField field_;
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
