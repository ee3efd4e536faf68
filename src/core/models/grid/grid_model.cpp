#include "models/grid/grid_model.hpp"

#include <mutex>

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
    std::vector<CellTag> ends;
    std::vector<std::uint8_t> entered;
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
        const Ground ground{*map_, field_, *density_, settings_, body_width_};
        const std::span<Vec2f> places = steering; // which is not needed until they are sorted
        const Ranges ranges(ground, speed_limit(note_places(step, places)), step.dt);
        side_by_side(
            step, [&] { scratch_.groups.update(step.people, rhythm); },
            [&] { scratch_.occupancy.update(places, ranges.longest, step.workers); });
        move_groups(step, steering);

        const std::size_t count = step.people.size();
        scratch_.ends.resize(count);
        scratch_.entered.resize(count);
        const auto walkers = [&] {
            return Walkers(step, ground, ranges, scratch_.occupancy, {steering, scratch_.ends, scratch_.entered});
        };
        std::vector<Unsettled> unsettled;
        std::mutex adding;
        // Each range leaves the signals along its ends unsettled, so short ones would cost memory.
        step.workers.for_ranges(count, std::max(grain, count / 24), [&](std::size_t begin, std::size_t end) {
            Unsettled left =
                walkers().plan({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)}, rhythm);
            const std::scoped_lock lock(adding);
            unsettled.push_back(std::move(left));
        });
        const auto settle = [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                walkers().settle(unsettled[i]);
            }
        };
        side_by_side(
            step, [&] { leave_directions(step); }, [&] { step.workers.for_ranges(unsettled.size(), 1, settle); });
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
    /// Returns the highest free speed.
    static float note_places(const Step& step, std::span<Vec2f> places)
    {
        float fastest = 0;
        std::mutex comparing;
        step.workers.for_ranges(places.size(), 8 * grain, [&](std::size_t begin, std::size_t end) {
            float own = 0;
            for (std::size_t i = begin; i < end; ++i) {
                places[i] = narrow(step.people[i].position);
                own = std::max(own, step.people[i].desired_speed);
            }
            const std::scoped_lock lock(comparing);
            fastest = std::max(fastest, own);
        });
        return fastest;
    }

    /// The velocities that the members would like, in each group whose turn it is.
    void move_groups(const Step& step, std::span<Vec2f> wishes) const
    {
        step.workers.for_ranges(scratch_.groups.size(), grain / 4, [&](std::size_t begin, std::size_t end) {
            GroupMove move(false);
            std::vector<std::uint32_t> members;
            for (std::size_t group = begin; group < end; ++group) {
                scratch_.groups.members(group, members);
                for (const std::uint32_t i : members) {
                    wishes[i] = step.people[i].way * step.people[i].desired_speed;
                }
                move.plan(step.people, members, settings_[step.people[members[0]].zone], *map_,
                          step.state<const WalkerState>(), wishes);
            }
        });
    }

    void leave_directions(const Step& step)
    {
        constexpr std::size_t batch = 128;
        const auto dt = static_cast<float>(step.dt);
        field_.forget_after(std::ranges::max(settings_, {}, &Settings::fade_time).fade_time / dt);
        const std::span order = scratch_.occupancy.order();
        std::array<const Person*, batch> entered{};
        std::array<Cell, batch> cells;
        std::array<Vec2f, batch> directions;
        // In stages, each of which starts to load what the next will read.
        for (std::size_t first = 0; first < order.size(); first += batch) {
            std::size_t count = 0;
            for (std::size_t slot = first; slot < std::min(first + batch, order.size()); ++slot) {
                entered[count] = &step.people[order[slot]];
                count += scratch_.entered[slot];
            }
            for (std::size_t i = 0; i < count; ++i) {
                cells[i] = map_->lattice().cell_at(entered[i]->position);
                directions[i] = direction_of(*entered[i]) * settings_[entered[i]->zone].flows;
                field_.prefetch(cells[i]);
            }
            for (std::size_t i = 0; i < count; ++i) {
                if (length_squared(directions[i]) > 0) {
                    field_.blend(cells[i], directions[i], step.index, settings_[entered[i]->zone].fade_time / dt);
                }
            }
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
