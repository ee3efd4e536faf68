#include "models/direction_table/table_model.hpp"

#include <numeric>

#include "models/direction_table/character.hpp"
#include "models/direction_table/contacts.hpp"
#include "models/direction_table/meetings.hpp"
#include "models/direction_table/pictures.hpp"

namespace ochlos::direction_table {
namespace {

constexpr std::size_t batch_size = 256; // slots; fixed, so that what batches find is in one order on any threads

/// The crowd as it is seen in one step.
struct View {
    Formations formations;
    Neighbourhood neighbourhood;
    float arms_reach = 0;

    void update(const Step& step, const Ground& ground)
    {
        constexpr float elbows = 0.45F; // metres between bodies within which manners count
        const float width = 2 * ground.body_radius;
        float top_speed = 0;
        for (const Person& person : step.people) {
            top_speed = std::max(top_speed, person.desired_speed);
        }
        arms_reach = width + std::max(elbows, 2 * top_speed * static_cast<float>(step.dt));
        float range = std::max({ground.longest_depth, arms_reach, Meetings::range});
        for (const Vehicle& vehicle : step.vehicles) {
            range = std::max(range, vehicle_reach(step, vehicle));
        }
        formations.plan(step, ground.settings, *ground.surroundings, width);
        neighbourhood.update(step, formations, ground.body_radius, range);
    }
};

/// What a batch of people has noticed, for the parts of the step that one thread does.
struct Notes {
    std::vector<Order> orders;
    std::vector<Pair> meetings;
};

class TableModel final : public Model {
public:
    explicit TableModel(World world) : world_(std::move(world))
    {
        ground_.body_radius = static_cast<float>(world_.layout().body_radius);
    }

    /// All that outlasts a step is in the walkers' states.
    [[nodiscard]] std::unique_ptr<Model> clone() const override
    {
        auto copy = std::make_unique<TableModel>(world_);
        std::tie(copy->ground_, copy->values_, copy->retuned_) = std::tie(ground_, values_, retuned_);
        return copy;
    }

    void configure(std::span<const ParameterValues> by_zone) override
    {
        if (std::ranges::equal(by_zone, values_)) {
            return;
        }
        values_.assign(by_zone.begin(), by_zone.end());
        retuned_ = true;
        ground_.settings.clear();
        ground_.fans.clear();
        ground_.way_finding.clear();
        float depth = 0;
        float variety = 0;
        for (const ParameterValues& values : by_zone) {
            const Settings& settings = ground_.settings.emplace_back(read_settings(fields(), values));
            ground_.fans.emplace_back(settings.pitch);
            ground_.way_finding.push_back(static_cast<float>(values.at("way_finding")));
            depth = std::max(depth, settings.depth);
            variety = std::max(variety, settings.variety);
        }
        depth *= 1 + variety;
        if (!ground_.surroundings) {
            ground_.surroundings =
                std::make_shared<const Surroundings>(world_, town_of(world_.data(), by_zone.front()));
        }
        const auto screen_reach = [](float metres) { return std::max(std::ceil(metres), 3.0F); };
        if (!ground_.screens || screen_reach(depth) != screen_reach(ground_.longest_depth)) {
            ground_.screens =
                std::make_shared<const Edges>(bounds(world_.walkable()), world_.data().walls, screen_reach(depth));
        }
        ground_.longest_depth = depth;
    }

    [[nodiscard]] double birth_spacing(std::size_t /*zone*/) const override { return 2.2 * ground_.body_radius; }
    [[nodiscard]] std::vector<double> group_sizes() const override
    {
        return direction_table::group_sizes(ground_.settings.front());
    }

    void steer(const Step& step, std::span<Vec2f> steering) override
    {
        if (kernels_.gather == nullptr) {
            kernels_ = kernels_for(step.workers.execution().simd);
        }
        view_.update(step, ground_);
        const Meetings meetings(step, world_, ground_, view_.neighbourhood, view_.formations.roles());
        const std::size_t batches = (view_.neighbourhood.size() + batch_size - 1) / batch_size;
        notes_.resize(batches);
        pairs_.resize(batches);
        step.workers.for_ranges(batches, 2, [&](std::size_t begin, std::size_t end) {
            Decider decider(step, ground_, view_.neighbourhood, kernels_, view_.arms_reach);
            for (std::size_t batch = begin; batch < end; ++batch) {
                steer_batch(step, batch, decider, steering);
            }
        });
        retuned_ = false;
        // Apart from the above, which changes the characters that this reads.
        step.workers.for_ranges(batches, 8, [&](std::size_t begin, std::size_t end) {
            for (std::size_t batch = begin; batch < end; ++batch) {
                notes_[batch].meetings.clear();
                const std::size_t last = std::min((batch + 1) * batch_size, step.people.size());
                for (auto i = static_cast<std::uint32_t>(batch * batch_size); i < last; ++i) {
                    if (const auto other = meetings.spot(i)) {
                        notes_[batch].meetings.emplace_back(i, *other);
                    }
                }
            }
        });
        orders_.assign(view_.formations.orders().begin(), view_.formations.orders().end());
        for (const Notes& notes : notes_) {
            orders_.insert(orders_.end(), notes.orders.begin(), notes.orders.end());
            for (const auto& [one, other] : notes.meetings) {
                meetings.begin(one, other, orders_);
            }
        }
    }

    [[nodiscard]] std::span<const Order> orders() const override { return orders_; }

    void resolve_contacts(const Step& step, std::span<Vec2f> velocities) override
    {
        contacts_.resolve(step, ground_, view_.neighbourhood, pairs_, velocities);
    }

    void take_over(const Model& former, const Step& step) override
    {
        if (dynamic_cast<const TableModel&>(former).values_.size() != values_.size()) {
            for (WalkerState& state : step.state<WalkerState>()) {
                state.born_in = 0;
            }
        }
    }

    void set_strategy(const Step& step, std::size_t index, std::optional<double> strategy) override
    {
        WalkerState& state = step.state<WalkerState>()[index];
        state.strategy_given = strategy.has_value();
        state.character.strategy = static_cast<float>(strategy.value_or(0));
        state.character = character_of(step, step.people[index], state);
    }

    [[nodiscard]] float strategy(const Step& step, std::size_t index) const override
    {
        const WalkerState& state = step.state<const WalkerState>()[index];
        return (state.haste == 0 ? character_of(step, step.people[index], state) : state.character).strategy;
    }

    void inspect(const Step& step, std::size_t index, Inspection& inspection) const override
    {
        View view;
        view.update(step, ground_);
        std::uint32_t slot = 0;
        while (view.neighbourhood.person(slot) != index) {
            ++slot;
        }
        const Person& person = step.people[index];
        WalkerState state = step.state<const WalkerState>()[index];
        state.character = character_of(step, person, state);
        const Kernels kernels = kernels_for(step.workers.execution().simd);
        Decider decider(step, ground_, view.neighbourhood, kernels, view.arms_reach);
        const Role& role = view.formations.roles()[index];
        const Choice choice = decider.decide(slot, role, state);
        describe_choice(decider, choice, role, state.character, ground_.settings[person.zone], inspection);
    }

    [[nodiscard]] Overlay overlay(const Step& step, const OverlayRequest& request) const override
    {
        return draw_overlay(step, ground_, request);
    }

private:
    [[nodiscard]] Character character_of(const Step& step, const Person& person, const WalkerState& state) const
    {
        const bool newborn = state.haste == 0;
        const Injector& injector = world_.layout().injectors[person.injector];
        const std::vector<double> sizes = injector.group_sizes.empty() ? group_sizes() : injector.group_sizes;
        const double alone = sizes.empty() ? 1 : sizes.front() / std::accumulate(sizes.begin(), sizes.end(), 0.0);
        Character character = draw_character(ground_.settings[newborn ? person.zone : state.born_in], step.seed,
                                             person.id, newborn ? person.group : state.born_with, alone);
        character.strategy = state.strategy_given ? state.character.strategy : injector.speed ? 0 : character.strategy;
        return character;
    }

    void steer_batch(const Step& step, std::size_t batch, Decider& decider, std::span<Vec2f> steering)
    {
        const Neighbourhood& neighbourhood = view_.neighbourhood;
        std::vector<Order>& orders = notes_[batch].orders;
        std::vector<Pair>& pairs = pairs_[batch];
        orders.clear();
        pairs.clear();
        const std::size_t last = std::min((batch + 1) * batch_size, neighbourhood.size());
        for (auto slot = static_cast<std::uint32_t>(batch * batch_size); slot < last; ++slot) {
            if (!neighbourhood.is_person(slot)) {
                continue;
            }
            const std::uint32_t index = neighbourhood.person(slot);
            const Person& person = step.people[index];
            WalkerState& state = step.state<WalkerState>()[index];
            if (state.haste == 0) {
                state.born_with = person.group;
                state.born_in = person.zone;
            }
            if (state.haste == 0 || retuned_) {
                state.character = character_of(step, person, state);
            }
            if (const float haste = haste_of(state.character, ground_.settings[person.zone]); haste != state.haste) {
                state.haste = haste;
                orders.push_back({Order::Kind::hasten, index, 0, haste});
            }
            steering[index] = decider.decide(slot, view_.formations.roles()[index], state).velocity;
            for (const Neighbour& neighbour : decider.neighbours()) {
                if (neighbour.slot > slot) {
                    pairs.emplace_back(index, neighbourhood.person(neighbour.slot));
                }
            }
        }
    }

    World world_;
    Ground ground_;
    std::vector<ParameterValues> values_;
    bool retuned_ = false;
    Kernels kernels_;

    View view_;
    std::vector<Notes> notes_; // by batch
    std::vector<std::vector<Pair>> pairs_; // by batch
    std::vector<Order> orders_;
    Contacts contacts_;
};

} // namespace

ModelInfo model_info()
{
    return {.name = "direction-table",
            .title = "Direction-table model",
            .drive = ModelInfo::Drive::velocity,
            .resolves_contacts = true,
            .state_bytes = sizeof(WalkerState),
            .parameters = declarations(fields()),
            .presets = presets(),
            .create = [](const World& world) { return std::make_unique<TableModel>(world); },
            .overlays = overlay_list(),
            .strategies = {{"slow", -1}, {"classical", 0}, {"fast", 1}},
            .heeds = {.border_cells = true, .vehicles = true}};
}

} // namespace ochlos::direction_table
