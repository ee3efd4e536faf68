#include "models/particle/particle_model.hpp"

#include <unordered_map>

#include "models/particle/right_of_way.hpp"
#include "models/particle/surroundings.hpp"
#include "ochlos/random.hpp"

namespace ochlos::particle {
namespace {

constexpr std::size_t grain = 512;

bool decides_now(const Step& step, const Person& person) { return (step.index + person.id) % decide_every == 0; }

/// A random force that lasts a while, on someone who is held up.
Vec2f fidget(const Step& step, const Person& person, const Settings& settings)
{
    constexpr float held_up = 0.4F;
    constexpr double lasting = 0.6; // seconds
    if (person.pace >= held_up) {
        return {};
    }
    const auto period = static_cast<std::uint64_t>(static_cast<double>(step.index + person.id) * step.dt / lasting);
    Random random(step.seed, Purpose("fidget"), person.id, period);
    const Vec2f draw = narrow({random.uniform(-1, 1), random.uniform(-1, 1)});
    return draw * (settings.fidget * std::min(1.0F, 1 - person.pace / held_up));
}

class ParticleModel final : public Model {
public:
    explicit ParticleModel(const World& world) : ParticleModel(world, Surroundings(world)) {}
    ParticleModel(World world, Surroundings surroundings)
        : world_(std::move(world)), surroundings_(std::move(surroundings))
    {
    }

    /// All that outlasts a step is in the walkers' states, and the core configures a restored model again.
    [[nodiscard]] std::unique_ptr<Model> clone() const override
    {
        return std::make_unique<ParticleModel>(world_, surroundings_);
    }

    void configure(std::span<const ParameterValues> by_zone) override
    {
        settings_.clear();
        range_ = 0;
        float square_width = 0;
        for (const ParameterValues& values : by_zone) {
            Settings& settings = settings_.emplace_back(read_settings(fields(), values));
            settings.zone_push *= static_cast<float>(values.at("avoid_zones"));
            range_ = std::max(range_, longest_range(settings));
            square_width = std::max(square_width, settings.square_width);
        }
        surroundings_.prepare(range_, square_width);
        retuned_ = true;
    }

    [[nodiscard]] double birth_spacing(std::size_t zone) const override { return settings_[zone].d1; }

    void steer(const Step& step, std::span<Vec2f> steering) override
    {
        if (kernel_ == nullptr) {
            kernel_ = pair_kernel(step.workers.execution().simd);
        }
        update_laws(step);
        rows_.sort(places_, range_, step.workers);
        fill_columns(step);
        claims_.resize(step.people.size());
        step.workers.for_ranges(step.people.size(), grain, [&](std::size_t begin, std::size_t end) {
            std::vector<Screen> screens;
            for (auto slot = static_cast<std::uint32_t>(begin); slot < end; ++slot) {
                steering[rows_.order()[slot]] = acceleration(step, slot, screens);
            }
        });
        pull_groups_together(step, steering);
        pass_on_claims(step);
    }

private:
    void update_laws(const Step& step)
    {
        const auto body_width = static_cast<float>(2 * world_.layout().body_radius);
        const float most_change = static_cast<float>(step.dt) * decide_every; // a change of place takes a second
        const std::span<WalkerState> states = step.state<WalkerState>();
        places_.resize(states.size());
        step.workers.for_ranges(states.size(), 4 * grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const Person& person = step.people[i];
                const Settings& settings = settings_[person.zone];
                WalkerState& state = states[i];
                places_[i] = narrow(person.position);
                const float before = state.openness;
                if (!state.known || settings.place == 0) {
                    state.openness = surroundings_.openness(person.position, settings);
                } else if (decides_now(step, person)) {
                    state.openness = std::clamp(surroundings_.openness(person.position, settings), before - most_change,
                                                before + most_change);
                }
                if (retuned_ || !state.known || state.zone != person.zone || state.openness != before) {
                    state.law = personal_law(settings, step.seed, person.id, state.openness, body_width);
                    state.zone = person.zone;
                    state.known = true;
                }
            }
        });
        retuned_ = false;
    }

    void fill_columns(const Step& step)
    {
        const std::span<const WalkerState> states = step.state<const WalkerState>();
        columns_.resize(states.size());
        step.workers.for_ranges(states.size(), 4 * grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t slot = begin; slot < end; ++slot) {
                const std::uint32_t i = rows_.order()[slot];
                columns_.store(slot, places_[i], step.people[i].velocity, states[i].law);
            }
        });
    }

    [[nodiscard]] Vec2f acceleration(const Step& step, std::uint32_t slot, std::vector<Screen>& screens) const
    {
        const std::uint32_t index = rows_.order()[slot];
        const Person& person = step.people[index];
        const WalkerState& state = step.state<const WalkerState>()[index];
        const Settings& s = settings_[person.zone];
        const auto dt = static_cast<float>(step.dt);

        constexpr float stepping_back = 0.5F;
        const Vec2f way = state.claim.yielding ? state.claim.direction * stepping_back : person.way;
        const float resolve = length_squared(way); // someone at rest attends to all sides alike
        const float ahead = (1 - s.rear_weight) * s.front_back * resolve;
        // The pull grows with the free speed, so the braking must too, or fast people would stop closer than slow ones.
        constexpr float usual_speed = 1.34F;
        const float scale = s.front_back != 0 ? person.desired_speed / usual_speed : 1;
        surroundings_.find_screens(person.position, range_, screens);
        const PairSum pairs = kernel_(columns_, {.slot = slot,
                                                 .neighbours = rows_.around(places_[index]),
                                                 .screens = screens,
                                                 .way = way,
                                                 .desired_speed = person.desired_speed,
                                                 .all_round = scale * (1 - ahead),
                                                 .broad_ahead = scale * ahead * (1 - s.focus),
                                                 .narrow_ahead = scale * ahead * s.focus,
                                                 .sidestep = s.left_right * s.sidestep / state.law.d[2],
                                                 .per_lane_width = 1 / s.sidestep_width,
                                                 .keep_right = s.keep_right,
                                                 .dt = dt});

        // Obstacles together stay weaker than the target's pull, so they can never seal a door.
        constexpr float most_from_obstacles = 0.7F;
        const Vec2f obstacles =
            surroundings_.building_force(person, s) * state.openness + surroundings_.zone_force(person, s);
        const Vec2f wish = way + capped(obstacles, most_from_obstacles) * resolve +
                           surroundings_.wall_force(person, s) + fidget(step, person, s);
        // Section 4.5, saturated: the elastic part is constant, and the viscous part balances it at the free speed.
        const Vec2f attraction = (wish * person.desired_speed - person.velocity) / s.relaxation_time;
        // Past the limit of stability the pair forces act as an implicit step's would, so no slider can blow up a run.
        return attraction + pairs.force / std::max(1.0F, pairs.load * dt);
    }

    void pass_on_claims(const Step& step)
    {
        const std::span<WalkerState> states = step.state<WalkerState>();
        const auto for_everyone = [&](auto decide) {
            step.workers.for_ranges(states.size(), 8 * grain, [&](std::size_t begin, std::size_t end) {
                for (auto i = static_cast<std::uint32_t>(begin); i < end; ++i) {
                    decide(i);
                }
            });
        };
        if (step.index % decide_every == 0) {
            for_everyone([&](std::uint32_t i) {
                claims_[i] = settings_[step.people[i].zone].give_way != 0 ? claim_on(i, step, rows_, world_) : Claim{};
            });
            for_everyone([&](std::uint32_t i) { states[i].claim = claims_[i]; });
        }
    }

    void pull_groups_together(const Step& step, std::span<Vec2f> steering) const
    {
        if (std::ranges::none_of(world_.layout().injectors,
                                 [](const Injector& i) { return i.group_sizes.size() > 1; })) {
            return;
        }
        const auto in_group = [](const Person& person) {
            return person.group != 0 && person.activity != Activity::staying;
        };
        std::unordered_map<std::uint32_t, std::pair<Vec2, double>> sums;
        for (const Person& person : step.people) {
            if (in_group(person)) {
                sums[person.group].first += person.position;
                sums[person.group].second += 1;
            }
        }
        for (std::size_t i = 0; i < step.people.size(); ++i) {
            const Person& person = step.people[i];
            if (!in_group(person)) {
                continue;
            }
            const auto [sum, members] = sums.at(person.group);
            const Vec2 to_centre = sum / members - person.position;
            const double strayed = length(to_centre) - 0.3 * std::sqrt(members);
            if (strayed > 0 && world_.can_walk(person.position, person.position + to_centre)) {
                const Settings& s = settings_[person.zone];
                const double pull =
                    std::min(strayed, 1.0) * s.group_cohesion * person.desired_speed / s.relaxation_time;
                steering[i] += narrow(unit(to_centre) * pull);
            }
        }
    }

    World world_;
    Surroundings surroundings_;
    std::vector<Settings> settings_;
    float range_ = 0;
    bool retuned_ = true;
    PairKernel kernel_ = nullptr;

    std::vector<Vec2f> places_;
    NeighbourRows rows_;
    PairColumns columns_;
    std::vector<Claim> claims_;
};

} // namespace

ModelInfo model_info()
{
    return {.name = "particle",
            .title = "Particle model",
            .drive = ModelInfo::Drive::acceleration,
            .state_bytes = sizeof(WalkerState),
            .parameters = declarations(fields()),
            .presets = presets(),
            .force_curve = {{"C", "d1", "k1"}, {"B", "d2", "k2"}, {"A", "d3", "k3"}},
            .create = [](const World& world) { return std::make_unique<ParticleModel>(world); }};
}

} // namespace ochlos::particle
