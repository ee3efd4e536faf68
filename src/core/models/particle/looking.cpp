#include "models/particle/looking.hpp"

#include "geometry/prefetch.hpp"
#include "models/particle/right_of_way.hpp"

namespace ochlos::particle {
namespace {

constexpr std::uint32_t batch_size = 64;

/// Where a person is going, and how much each side counts.
void attend(Subject& subject, const Person& person, const WalkerState& state, const Settings& s)
{
    constexpr float per_usual_speed = 1 / 1.34F;
    subject.way = way_of(person, state);
    subject.desired_speed = person.desired_speed;
    // Someone at rest attends to all sides alike.
    const float ahead = frontness(s) * length_squared(subject.way);
    // The pull grows with the free speed, so the braking must too, or fast people would stop closer than slow ones.
    const float scale = s.front_back != 0 ? person.desired_speed * per_usual_speed : 1;
    subject.all_round = scale * (1 - ahead);
    subject.broad_ahead = scale * ahead * (1 - s.focus);
    subject.narrow_ahead = scale * ahead * s.focus;
    subject.sidestep = s.left_right * s.sidestep / state.law.d[2];
    subject.per_lane_width = 1 / s.sidestep_width;
    subject.keep_right = s.keep_right;
}

/// One thread's share. It lays out only the rows that it needs, which stay in the cache however large the crowd.
class Band {
public:
    Band(const Look& look, const NeighbourRows& rows, std::span<const Vec2f> places)
        : look_(look), people_(look.step.people), states_(look.step.state<WalkerState>()), rows_(rows), places_(places)
    {
    }

    void sum(NeighbourRows::Run slots)
    {
        const NeighbourRows::Run band = rows_.band_round(slots);
        first_ = band.begin;
        columns_.resize(band.size());
        for (std::uint32_t slot = band.begin; slot < band.end; ++slot) {
            // Slots are only nearly in the order of memory, too loosely for the processor to guess.
            const std::uint32_t later = rows_.order()[std::min(slot + 12, band.end - 1)];
            fetch_ahead(&people_[later].velocity);
            fetch_ahead(&states_[later].law);
            const std::uint32_t i = rows_.order()[slot];
            Law law = states_[i].law;
            law.k[0] = look_.held_for > 1 ? 0 : law.k[0];
            law.z[0] = look_.held_for > 1 ? 0 : law.z[0];
            columns_.store(slot - first_, places_[i], people_[i].velocity, law);
        }
        for (std::uint32_t slot = slots.begin; slot < slots.end; slot += batch_size) {
            sum_batch(slot, std::min(batch_size, slots.end - slot));
        }
    }

private:
    void sum_batch(std::uint32_t first_slot, std::uint32_t count)
    {
        const std::span<const std::uint32_t> indices = rows_.order().subspan(first_slot, count);
        // A short loop of its own, because each look-up is a long chain of dependent operations.
        for (std::uint32_t i = 0; i < count; ++i) {
            Subject& subject = subjects_[i];
            const std::uint32_t slot = subject.slot = first_slot + i - first_;
            const Vec2f place{columns_[PairColumns::x][slot], columns_[PairColumns::y][slot]};
            subject.neighbours = rows_.around(place, columns_[PairColumns::d3][slot] + look_.range / 2);
            for (NeighbourRows::Run& run : subject.neighbours) {
                run = {run.begin - first_, run.end - first_};
            }
            fetch_ahead(&people_[indices[i]].zone);
            fetch_ahead(&states_[indices[i]].claim);
        }
        screens_.clear();
        std::array<std::uint32_t, batch_size> near_things{};
        std::size_t near_count = 0;
        for (std::uint32_t i = 0; i < count; ++i) {
            const Person& person = people_[indices[i]];
            attend(subjects_[i], person, states_[indices[i]], look_.settings[person.zone]);
            subjects_[i].screens.begin = static_cast<std::uint32_t>(screens_.size());
            if (!look_.surroundings.open_ground(person.position)) {
                look_.surroundings.find_screens(person.position, look_.range, screens_);
                near_things[near_count++] = indices[i];
            }
            subjects_[i].screens.end = static_cast<std::uint32_t>(screens_.size());
        }
        look_.kernel(columns_, {{subjects_.data(), count}, screens_, static_cast<float>(look_.step.dt)},
                     {sums_.data(), count});
        for (std::uint32_t i = 0; i < count; ++i) {
            if (look_.held_for > 1) {
                sums_[i].force += own_drag(sums_[i], people_[indices[i]].velocity);
            }
            states_[indices[i]].felt = sums_[i];
        }
        for (const std::uint32_t i : std::span(near_things).first(look_.held_for > 1 ? near_count : 0)) {
            glance(people_[i], states_[i]);
        }
    }

    void glance(const Person& person, WalkerState& state) const
    {
        if (const Settings& settings = look_.settings[person.zone]; settings.glance != 0) {
            state.felt.force += look_.surroundings.soft_force(person, state.openness, settings) *
                                (person.desired_speed / settings.relaxation_time);
        }
    }

    const Look& look_;
    std::span<const Person> people_;
    std::span<WalkerState> states_;
    const NeighbourRows& rows_;
    std::span<const Vec2f> places_;
    std::uint32_t first_ = 0; // the slot with which the columns begin
    PairColumns columns_;
    std::array<Subject, batch_size> subjects_{};
    std::array<PairSum, batch_size> sums_{};
    std::vector<Screen> screens_;
};

} // namespace

std::int64_t steps_per_look(std::span<const Settings> by_zone, double dt)
{
    double seconds = Box::far;
    for (const Settings& s : by_zone) {
        seconds = std::min<double>(
            {seconds, s.look_interval, 0.3 / (s.z2 * s.viscosity + 1e-6), 0.6 / std::sqrt(s.k2 + 1e-6)});
    }
    return std::max<std::int64_t>(static_cast<std::int64_t>(seconds / dt + 0.01), 1);
}

void Look::take(NeighbourRows& rows, std::span<Vec2f> places) const
{
    const std::size_t people = places.size();
    const auto lead = static_cast<float>(step.dt * static_cast<double>(held_for - 1) / 2);
    step.workers.for_ranges(people, 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            places[i] = narrow(step.people[i].position) + step.people[i].velocity * lead;
        }
    });
    rows.sort(places, std::max(range, arms_reach), step.workers);
    // A row grows with the root of the crowd, and each band lays out two rows besides its own.
    const auto usual = static_cast<std::size_t>(32 * std::sqrt(static_cast<double>(people)));
    const std::size_t bands = people < 512 ? std::min<std::size_t>(people, 1) : (people / usual + 2) / 2 * 2;
    step.workers.for_ranges(bands, 1, [&](std::size_t begin, std::size_t end) {
        Band band(*this, rows, places);
        for (std::size_t i = begin; i < end; ++i) {
            band.sum(
                {static_cast<std::uint32_t>(people * i / bands), static_cast<std::uint32_t>(people * (i + 1) / bands)});
        }
    });
}

} // namespace ochlos::particle
