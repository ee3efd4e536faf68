#include "models/particle/particle_model.hpp"

#include <unordered_map>

#include "models/particle/right_of_way.hpp"
#include "models/particle/surroundings.hpp"
#include "ochlos/random.hpp"

namespace ochlos::particle {
namespace {

constexpr std::size_t grain = 512;
constexpr std::size_t batch_size = 64;

struct Scratch {
    std::array<Subject, batch_size> subjects;
    std::array<PairSum, batch_size> sums;
    std::vector<Screen> screens;
};

bool decides_now(const Step& step, const Person& person)
{
    return static_cast<std::uint64_t>(step.index + person.id) % decide_every == 0;
}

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

/// Where a person is going, and how much each side counts.
void attend(Subject& subject, const Person& person, const WalkerState& state, const Settings& s)
{
    constexpr float stepping_back = 0.5F;
    constexpr float per_usual_speed = 1 / 1.34F;
    subject.way = state.claim.yielding ? state.claim.direction * stepping_back : person.way;
    subject.desired_speed = person.desired_speed;
    // Someone at rest attends to all sides alike.
    const float ahead = (1 - s.rear_weight) * s.front_back * length_squared(subject.way);
    // The pull grows with the free speed, so the braking must too, or fast people would stop closer than slow ones.
    const float scale = s.front_back != 0 ? person.desired_speed * per_usual_speed : 1;
    subject.all_round = scale * (1 - ahead);
    subject.broad_ahead = scale * ahead * (1 - s.focus);
    subject.narrow_ahead = scale * ahead * s.focus;
    subject.sidestep = s.left_right * s.sidestep / state.law.d[2];
    subject.per_lane_width = 1 / s.sidestep_width;
    subject.keep_right = s.keep_right;
}

/// What keeps a person from going backwards. In a dense stream those ahead count for more than the target's pull.
Vec2f footing(const Person& person, const Subject& subject, Vec2f acceleration, float touch, float dt)
{
    const float surplus = -dot(acceleration + person.velocity / dt, subject.way) - touch;
    return surplus > 0 && subject.narrow_ahead + subject.broad_ahead > 0 ? subject.way * surplus : Vec2f{};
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
        sort_into_rows(step);
        fill_columns(step);
        claims_.resize(step.people.size());
        step.workers.for_ranges(step.people.size(), grain, [&](std::size_t begin, std::size_t end) {
            Scratch scratch{};
            for (std::size_t first = begin; first < end; first += batch_size) {
                accelerate(step, first, std::min(batch_size, end - first), scratch, steering);
            }
        });
        pull_groups_together(step, steering);
        pass_on_claims(step);
    }

private:
    /// Slots are only nearly in the order of memory, too loosely for the processor to guess.
    void fetch_early(const Step& step, std::size_t slot) const
    {
        const std::uint32_t i = rows_.order()[slot];
        __builtin_prefetch(&step.people[i].zone);
        __builtin_prefetch(&step.state<const WalkerState>()[i].known);
    }

    void sort_into_rows(const Step& step)
    {
        places_.resize(step.people.size());
        step.workers.for_ranges(places_.size(), 16 * grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                places_[i] = narrow(step.people[i].position);
            }
        });
        rows_.sort(places_, std::max(range_, arms_reach), step.workers);
    }

    void fill_columns(const Step& step)
    {
        const std::span<WalkerState> states = step.state<WalkerState>();
        columns_.resize(states.size());
        step.workers.for_ranges(states.size(), 4 * grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t slot = begin; slot < end; ++slot) {
                fetch_early(step, std::min(slot + 12, end - 1));
                const std::uint32_t i = rows_.order()[slot];
                const Person& person = step.people[i];
                if (retuned_ || !states[i].known || states[i].zone != person.zone || decides_now(step, person)) {
                    update_law(step, person, states[i]);
                }
                columns_.store(slot, places_[i], person.velocity, states[i].law);
            }
        });
        retuned_ = false;
    }

    void update_law(const Step& step, const Person& person, WalkerState& state) const
    {
        const Settings& settings = settings_[person.zone];
        const float before = state.openness;
        if (!state.known || settings.place == 0) {
            state.openness = surroundings_.openness(person.position, settings);
        } else if (decides_now(step, person)) {
            const float most = static_cast<float>(step.dt) * decide_every; // a whole change of place takes a second
            state.openness =
                std::clamp(surroundings_.openness(person.position, settings), before - most, before + most);
        }
        if (retuned_ || !state.known || state.zone != person.zone || state.openness != before) {
            const auto body_width = static_cast<float>(2 * world_.layout().body_radius);
            state.law = personal_law(settings, step.seed, person.id, state.openness, body_width);
            state.zone = person.zone;
            state.known = true;
        }
    }

    void accelerate(const Step& step, std::size_t first_slot, std::size_t count, Scratch& scratch,
                    std::span<Vec2f> steering) const
    {
        const auto dt = static_cast<float>(step.dt);
        const std::span<const std::uint32_t> indices = rows_.order().subspan(first_slot, count);
        auto& [subjects, sums, screens] = scratch;
        screens.clear();
        // A short loop of its own, because each look-up is a long chain of dependent operations.
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t slot = first_slot + i;
            const Vec2f place{columns_[PairColumns::x][slot], columns_[PairColumns::y][slot]};
            subjects[i].neighbours = rows_.around(place, columns_[PairColumns::d3][slot] + range_ / 2);
            fetch_early(step, slot);
        }
        for (std::size_t i = 0; i < count; ++i) {
            const Person& person = step.people[indices[i]];
            const WalkerState& state = step.state<const WalkerState>()[indices[i]];
            const Settings& settings = settings_[person.zone];
            Subject& subject = subjects[i];
            subject.slot = static_cast<std::uint32_t>(first_slot + i);
            attend(subject, person, state, settings);

            Vec2f wish = subject.way + fidget(step, person, settings);
            if (state.claim.opposed) {
                wish -= left_of(person.way) * std::copysign(settings.make_way, settings.keep_right);
            }
            subject.screens.begin = static_cast<std::uint32_t>(screens.size());
            if (!surroundings_.open_ground(person.position)) {
                surroundings_.find_screens(person.position, range_, screens);
                wish += obstacle_force(person, state, settings);
            }
            subject.screens.end = static_cast<std::uint32_t>(screens.size());
            // Section 4.5, saturated: the elastic part is constant, and the viscous part balances it at the free speed.
            steering[indices[i]] = (wish * person.desired_speed - person.velocity) * (1 / settings.relaxation_time);
        }
        kernel_(columns_, {{subjects.data(), count}, screens, dt}, {sums.data(), count});
        for (std::size_t i = 0; i < count; ++i) {
            // In a throng the urges to step aside add up to more than legs can do, and would crush the neighbours.
            const float most = subjects[i].desired_speed * 2.5F;
            const Vec2f aside = left_of(subjects[i].way) * -std::clamp(sums[i].sidestep, -most, most);
            const Vec2f total = steering[indices[i]] + sums[i].force + aside;
            // Past the limit of stability a person gains mass, as in an implicit step, so no slider can blow up a run.
            const float excess = sums[i].load * dt;
            steering[indices[i]] = excess > 1 ? total / excess : total;
            if (const Person& person = step.people[indices[i]]; settings_[person.zone].hold_ground != 0) {
                steering[indices[i]] +=
                    footing(person, subjects[i], steering[indices[i]], sums[i].touch / std::max(excess, 1.0F), dt);
            }
        }
    }

    /// Together, buildings and zones stay weaker than the target's pull, so they can never seal a door.
    [[nodiscard]] Vec2f obstacle_force(const Person& person, const WalkerState& state, const Settings& settings) const
    {
        constexpr float most = 0.7F;
        const Vec2f soft = surroundings_.building_force(person, settings) * state.openness +
                           surroundings_.zone_force(person, settings);
        return capped(soft, most) * length_squared(person.way) + surroundings_.wall_force(person, settings);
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
        if (step.index % (decide_every / 2) == 0) {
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
            .create = [](const World& world) { return std::make_unique<ParticleModel>(world); },
            .heeds = {.fixed_particles = true}};
}

} // namespace ochlos::particle
