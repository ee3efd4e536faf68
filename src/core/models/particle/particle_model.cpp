#include "models/particle/particle_model.hpp"

#include <ranges>
#include <unordered_map>

#include "geometry/lanes.hpp"
#include "models/particle/contacts.hpp"
#include "models/particle/looking.hpp"
#include "models/particle/right_of_way.hpp"
#include "ochlos/random.hpp"

namespace ochlos::particle {
namespace {

constexpr std::size_t grain = 512;
constexpr std::size_t batch_size = 64;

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

/// The acceleration of four people, from their wishes, which are shares of the target's pull, and the pair forces.
lanes::Vectors combined(lanes::Batch batch, std::span<const Person> people, std::span<const Vec2f> ways,
                        std::span<const Vec2f> wishes, std::span<const PairSum> pairs,
                        std::span<const Settings> by_zone, float dt)
{
    using namespace lanes;
    const auto setting = [&](auto of) {
        return batch.floats([&](std::size_t i) { return of(by_zone[people[i].zone]); });
    };
    const Vectors way = batch.vectors([&](std::size_t i) { return ways[i]; });
    const Vectors velocity = batch.vectors([&](std::size_t i) { return people[i].velocity; });
    const Floats speed = batch.floats([&](std::size_t i) { return people[i].desired_speed; });
    // Section 4.5, saturated: the elastic part is constant, and the viscous part balances it at the free speed.
    const Vectors pull = (batch.vectors([&](std::size_t i) { return wishes[i]; }) * speed - velocity) *
                         (1 / setting([](const Settings& s) { return s.relaxation_time; }));
    // In a throng the urges to step aside add up to more than legs can do, and would crush the neighbours.
    const Floats urge = batch.floats([&](std::size_t i) { return pairs[i].sidestep; });
    const Vectors aside = left_of(way) * -least(most(urge, speed * -2.5F), speed * 2.5F);
    // Past the limit of stability a person gains mass, as in an implicit step, so no slider can blow up a run.
    const Floats mass = most(batch.floats([&](std::size_t i) { return pairs[i].load; }) * dt, all(1));
    const Vectors total = (pull + batch.vectors([&](std::size_t i) { return pairs[i].force; }) + aside) / mass;
    // In a dense stream those ahead count for more than the target's pull, but only a touch drives anyone backwards.
    const Floats surplus =
        -dot(total + velocity / all(dt), way) - batch.floats([&](std::size_t i) { return pairs[i].touch; }) / mass;
    const Floats holds = setting([](const Settings& s) { return s.hold_ground * frontness(s); }) * dot(way, way);
    return choose(holds > 0, total + way * most(surplus, all(0)), total);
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
        widest_ = 0;
        float square_width = 0;
        for (const ParameterValues& values : by_zone) {
            Settings& settings = settings_.emplace_back(read_settings(fields(), values));
            settings.zone_push *= static_cast<float>(values.at("avoid_zones"));
            settings.glance = static_cast<float>(values.at("glance"));
            range_ = std::max(range_, longest_range(settings));
            widest_ = std::max(widest_, settings.d1 * (1 + settings.variety * settings.threshold_spread));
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
        const std::int64_t held_for = steps_per_look(settings_, step.dt);
        const bool apart = held_for > 1;
        const std::span<Vec2f> places = steering; // which is not needed until they are done with
        update_places_and_laws(step, places);
        if (step.index % held_for == 0) {
            Look{step, settings_, surroundings_, kernel_, range_, held_for}.take(rows_, places);
            step.workers.for_ranges(apart ? places.size() : 0, 16 * grain, [&](std::size_t begin, std::size_t end) {
                for (std::size_t i = begin; i < end; ++i) {
                    places[i] = narrow(step.people[i].position);
                }
            });
        }
        if (apart) {
            rows_.sort(places, std::max(std::min(2 * widest_, range_), arms_reach), step.workers);
            contacts_.update(rows_, places, widest_, step.workers);
        }
        step.workers.for_ranges(step.people.size(), 2 * grain, [&](std::size_t begin, std::size_t end) {
            std::vector<Screen> screens;
            for (std::size_t first = begin; first < end; first += batch_size) {
                accelerate(step, first, std::min(batch_size, end - first), apart, screens, steering);
            }
        });
        pull_groups_together(step, steering);
        pass_on_claims(step);
    }

private:
    void update_places_and_laws(const Step& step, std::span<Vec2f> places)
    {
        const std::span<WalkerState> states = step.state<WalkerState>();
        step.workers.for_ranges(places.size(), 8 * grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const Person& person = step.people[i];
                places[i] = narrow(person.position);
                // Far from any wall, someone on a square stays on it.
                const bool may_change = states[i].openness < 1 || !surroundings_.surely_open(person.position);
                if (retuned_ || !states[i].known || states[i].zone != person.zone ||
                    (may_change && decides_now(step, person))) {
                    update_law(step, person, states[i]);
                }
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

    /// In stages, so that the rare cases do not hold up the common one.
    void accelerate(const Step& step, std::size_t first, std::size_t count, bool with_contacts,
                    std::vector<Screen>& screens, std::span<Vec2f> steering) const
    {
        const std::span people = step.people.subspan(first, count);
        const std::span states = step.state<const WalkerState>().subspan(first, count);
        std::array<PairSum, batch_size> sums;
        std::ranges::transform(states, sums.begin(), &WalkerState::felt);
        if (with_contacts) {
            std::array<std::array<NeighbourRows::Run, 3>, batch_size> runs;
            for (std::size_t i = 0; i < count; ++i) {
                sums[i].force -= own_drag(sums[i], people[i].velocity);
                runs[i] = rows_.around_square(narrow(people[i].position), contacts_.widest());
            }
            std::array<std::uint8_t, batch_size> touched{};
            std::size_t touches = 0;
            for (std::size_t i = 0; i < count; ++i) {
                touched[touches] = static_cast<std::uint8_t>(i);
                touches += contacts_.likely(narrow(people[i].position), runs[i]) ? 1U : 0U;
            }
            for (const std::size_t i : std::span(touched).first(touches)) {
                contacts_.add(step, first + i, way_of(people[i], states[i]), rows_, runs[i], surroundings_, screens,
                              sums[i]);
            }
        }
        std::array<Vec2f, batch_size> ways;
        std::array<Vec2f, batch_size> wishes;
        for (std::size_t i = 0; i < count; ++i) {
            const Person& person = people[i];
            const Settings& settings = settings_[person.zone];
            ways[i] = way_of(person, states[i]);
            Vec2f wish = ways[i] + fidget(step, person, settings);
            if (states[i].claim.opposed) {
                wish -= left_of(person.way) * std::copysign(settings.make_way, settings.keep_right);
            }
            if (!surroundings_.open_ground(person.position)) {
                const bool held = with_contacts && settings.glance != 0;
                wish += (held ? Vec2f{} : surroundings_.soft_force(person, states[i].openness, settings)) +
                        surroundings_.wall_force(person, settings);
            }
            wishes[i] = wish;
        }
        for (std::size_t next = 0; next < count; next += lanes::count) {
            const lanes::Batch batch(next, count);
            const lanes::Vectors result =
                combined(batch, people, ways, wishes, sums, settings_, static_cast<float>(step.dt));
            batch.each([&](std::size_t i, std::size_t lane) { steering[first + i] = result[lane]; });
        }
    }

    /// All decide on the former claims. Few change, so only those are kept until everyone has decided.
    void pass_on_claims(const Step& step) const
    {
        constexpr std::size_t block = 4096;
        const std::span<WalkerState> states = step.state<WalkerState>();
        if (step.index % (decide_every / 2) != 0) {
            return;
        }
        std::vector<std::vector<std::pair<std::uint32_t, Claim>>> changes((states.size() + block - 1) / block);
        step.workers.for_ranges(changes.size(), 1, [&](std::size_t begin, std::size_t end) {
            for (auto i = static_cast<std::uint32_t>(begin * block); i < std::min(end * block, states.size()); ++i) {
                const Settings& settings = settings_[step.people[i].zone];
                const Claim claim = settings.give_way != 0 ? claim_on(i, step, settings, rows_, world_) : Claim{};
                if (claim != states[i].claim) {
                    changes[i / block].emplace_back(i, claim);
                }
            }
        });
        for (const auto& [index, claim] : changes | std::views::join) {
            states[index].claim = claim;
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
    float widest_ = 0; // of zone C
    bool retuned_ = true;
    PairKernel kernel_ = nullptr;

    NeighbourRows rows_;
    Contacts contacts_;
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
