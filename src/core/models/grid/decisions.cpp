#include "models/grid/decisions.hpp"

#include <numbers>

#include "geometry/lanes.hpp"
#include "models/grid/decision_table.hpp"
#include "models/grid/right_of_way.hpp"

namespace ochlos::grid {
namespace {

constexpr float waiting_speed = 0.15F; // m/s

bool walks_along(const Situation& here, const Occupant& other)
{
    return other.person.group == here.person.group && other.person.group != 0 && other.speed() > 2 * waiting_speed;
}

Obstacle scan(const Situation& here, const Lane& lane)
{
    return here.occupancy.scans().first_in_lane(here.neighbours, lane);
}

/// From the first person in a lane on, past companions and people behind walls.
Obstacle first_that_counts(const Situation& here, Obstacle first, Lane lane)
{
    while (first.exists() && (walks_along(here, here.other(first.neighbour)) || !here.sees(first.neighbour))) {
        lane.beyond = first.ahead;
        first = scan(here, lane);
    }
    return first;
}

class Decision {
public:
    Decision(const Situation& here, Vec2f wish)
        : here_(here), settings_(here.settings), free_speed_(length(wish)), direction_(wish / free_speed_),
          speed_(free_speed_), half_width_(std::max(here.body_width + settings_.side_margin, here.cell_size() / 2))
    {
    }

    void look_ahead() { obstacle_ = scan(here_, lane(direction_)); }
    void look_closer() { obstacle_ = first_that_counts(here_, obstacle_, lane(direction_)); }
    [[nodiscard]] bool obstructed() const { return obstacle_.exists(); }

    void consult_table(bool congested)
    {
        const float cells = obstacle_.ahead / here_.cell_size();
        if (cells >= settings_.look_ahead + 0.5F) {
            return;
        }
        const Occupant other = here_.other(obstacle_.neighbour);
        const Distance distance = distance_at(cells);
        const Collision collision = collision_between(direction_, other.direction());
        const Behaviour behaviour = other.speed() < waiting_speed ? Behaviour::waiting : Behaviour::walking;
        const Reaction reaction = reaction_to(distance, behaviour, collision, congested);
        const Vec2f turn = turn_of(reaction);
        if (turn != Vec2f{} && overtake(turn, distance)) {
            return;
        }
        const float room = std::max(obstacle_.ahead - distance_kept(other), 0.0F);
        speed_ = speed_for(turn != Vec2f{} ? Reaction::slow_or_wait : reaction, distance, other.speed());
        speed_ = std::min(speed_ + settings_.close_up * room, free_speed_);
        // The table has both of two people wait for each other.
        if (precedes(other)) {
            speed_ = std::max(speed_, free_speed_ * settings_.slow_factor);
        }
    }

    void keep_time_gap()
    {
        if (!obstacle_.exists()) {
            return;
        }
        const Vec2f offset = here_.neighbours.offset(obstacle_.neighbour);
        const Occupant other = here_.other(obstacle_.neighbour);
        const float aside = std::abs(cross(direction_, offset)) / half_width_;
        const float gap = settings_.time_gap * (1 - aside * aside * aside) * (precedes(other) ? 0.5F : 1);
        speed_ = std::min(speed_, std::max(length(offset) - distance_kept(other), 0.0F) / std::max(gap, 1e-3F));
    }

    /// The table never has anyone pass a slower walker, which would leave much of a corridor's width unused.
    void drift_past(float eagerness)
    {
        if (!obstacle_.exists() || overtaking_) {
            return;
        }
        const float to_left = cross(direction_, here_.neighbours.offset(obstacle_.neighbour));
        const float amount = eagerness * (1 - speed_ / free_speed_);
        const Vec2f turned = unit(direction_ - left_of(direction_) * std::copysign(amount, to_left));
        direction_ = amount > 0.01F && here_.open_ahead(turned, 1) ? turned : direction_;
    }

    /// Those whom oncomers hold up move to their own side, and so do those who queue behind them.
    void make_way()
    {
        constexpr float passed_on = 0.9F;
        float opposed = 0;
        if (obstacle_.exists()) {
            const Occupant other = here_.other(obstacle_.neighbour);
            opposed = dot(here_.person.way, other.person.way) < -0.7F ? 1 : other.shown.opposed * passed_on;
        }
        here_.shown.opposed = std::max(opposed, here_.shown.opposed - here_.state.since_decision / 2);
        if (obstacle_.exists() && here_.state.held_up > settings_.patience &&
            precedes(here_.other(obstacle_.neighbour))) {
            return; // there may be no room at the side, and the other is about to step back
        }
        const float urge = here_.shown.opposed * std::clamp(1 - 1.3F * here_.person.pace, 0.0F, 1.0F);
        aside_ =
            left_of(here_.person.way) * -std::copysign(settings_.make_way * free_speed_ * urge, settings_.keep_right);
    }

    [[nodiscard]] Vec2f velocity() const { return direction_ * speed_ + aside_; }

private:
    [[nodiscard]] Lane lane(Vec2f direction) const { return {direction, half_width_, 0.05F}; }

    /// Never someone whom the person merely follows.
    [[nodiscard]] bool precedes(const Occupant& other) const
    {
        return settings_.give_way != 0 &&
               (dot(direction_, other.direction()) < 0.7F || other.shown.claim.remaining > 1e8F) &&
               goes_first(here_.shown.claim, other.shown.claim);
    }

    [[nodiscard]] float distance_kept(const Occupant& other) const
    {
        return here_.least_distance() + (precedes(other) ? 0 : settings_.queue_gap);
    }

    [[nodiscard]] float speed_for(Reaction reaction, Distance distance, float other_speed) const
    {
        switch (reaction) {
        case Reaction::slow_down: return free_speed_ * settings_.slow_factor;
        case Reaction::slow_or_wait: return distance == Distance::close ? 0 : free_speed_ * settings_.slow_factor;
        case Reaction::wait: return 0;
        case Reaction::same_speed: return other_speed;
        case Reaction::mean_speed: return (free_speed_ + other_speed) / 2;
        default: return free_speed_;
        }
    }

    /// Possible on a side that has open cells, and more room than there is straight on.
    bool overtake(Vec2f turn, Distance distance)
    {
        constexpr float persistence = 0.15F; // metres; keeps a person from dithering between the sides
        const float to_left = cross(direction_, here_.neighbours.offset(obstacle_.neighbour));
        const float preferred = to_left + settings_.keep_right - persistence * here_.state.side >= 0 ? -1 : 1;
        for (const float side : {preferred, -preferred}) {
            const Vec2f turned = direction_ * turn.x + left_of(direction_) * (turn.y * side);
            const Obstacle there = first_that_counts(here_, scan(here_, lane(turned)), lane(turned));
            const bool roomier =
                there.ahead > std::clamp(obstacle_.ahead, 1.5F * here_.cell_size(), 3.5F * here_.cell_size());
            if (roomier && here_.open_ahead(turned, distance == Distance::close ? 0.5F : 1)) {
                direction_ = turned;
                obstacle_ = there;
                here_.state.side = side;
                overtaking_ = true;
                return true;
            }
        }
        return false;
    }

    const Situation& here_;
    const Settings& settings_;
    float free_speed_;
    Vec2f direction_;
    float speed_;
    float half_width_;
    Obstacle obstacle_;
    bool overtaking_ = false;
    Vec2f aside_;
};

} // namespace

bool crowded(const Situation& here)
{
    const float limit = here.settings.crowded_above * std::numbers::pi_v<float> * crowd_radius * crowd_radius;
    auto count = static_cast<float>(here.neighbours.count + 1);
    const bool hidden_ones = here.map.screened_at(here.cell);
    for (std::size_t i = 0; hidden_ones && i < here.neighbours.count && count >= limit; ++i) {
        count -= here.sees(i) ? 0.0F : 1.0F;
    }
    return count >= limit;
}

Vec2f leaning_to_room(const Situation& here, Vec2f wish)
{
    if (here.settings.seek_room <= 0 || length_squared(wish) < 1e-8F) {
        return wish;
    }
    const float speed = length(wish);
    const Vec2f left = left_of(wish / speed);
    const std::uint32_t company = here.person.group != 0 ? here.person.group : ~0U;
    float excess = 0; // of people on the left
    const bool hidden_ones = here.map.screened_at(here.cell);
    for (std::size_t first = 0; first < here.neighbours.count; first += lanes::count) {
        const lanes::Batch four(first, here.neighbours.count);
        const lanes::Vectors offset{lanes::load(&here.neighbours.east[first]),
                                    lanes::load(&here.neighbours.north[first])};
        // With a weight that did not fade, the crowd would fall into stripes.
        const lanes::Floats nearness = lanes::most(1 - lanes::root(dot(offset, offset)) / crowd_radius, lanes::all(0));
        const lanes::Floats weight =
            dot(lanes::Vectors{lanes::all(left.x), lanes::all(left.y)}, lanes::unit(offset)) * nearness * nearness;
        const auto counts = [&](std::size_t i) {
            const bool stranger = here.other(i).person.group != company;
            return static_cast<float>(hidden_ones ? stranger && here.sees(i) : stranger);
        };
        const lanes::Mask listed = lanes::Mask{0, 1, 2, 3} < static_cast<std::int32_t>(here.neighbours.count - first);
        const lanes::Floats counted = listed ? weight * four.floats(counts) : lanes::all(0);
        excess = excess + counted[0] + counted[1] + counted[2] + counted[3];
    }
    const float urge = here.settings.seek_room * std::clamp(1 - here.person.pace / 0.7F, 0.0F, 1.0F);
    const Vec2f turned = unit(wish / speed - left * std::clamp(urge * excess, -1.0F, 1.0F));
    return here.open_ahead(turned, 2) ? turned * speed : wish;
}

void decide(std::span<const Situation> situations, std::span<const Density> densities, std::span<Vec2f> velocities)
{
    const Chosen moving(situations.size(), [&](auto i) { return length_squared(velocities[i]) >= 1e-8F; });
    thread_local std::vector<Decision> decisions;
    decisions.clear();
    for (const std::uint32_t i : moving) {
        decisions.emplace_back(situations[i], velocities[i]);
    }
    std::ranges::for_each(decisions, &Decision::look_ahead);
    const Chosen obstructed(decisions.size(), [&](auto i) { return decisions[i].obstructed(); });
    const auto stage = [&](auto work) {
        for (const std::uint32_t i : obstructed) {
            work(decisions[i], situations[moving[i]].settings, densities[moving[i]]);
        }
    };
    stage([](Decision& decision, const Settings&, Density) { decision.look_closer(); });
    stage([](Decision& decision, const Settings& settings, Density density) {
        if (settings.avoidance != 0) {
            decision.consult_table(density != Density::normal);
        }
    });
    stage([](Decision& decision, const Settings& settings, Density) {
        if (settings.time_gap > 0) {
            decision.keep_time_gap();
        }
    });
    stage([](Decision& decision, const Settings& settings, Density density) {
        if (density != Density::predicted) {
            decision.drift_past(density == Density::crowded ? settings.crowded_drift : settings.drift);
        }
    });
    std::ranges::fill(velocities, Vec2f{});
    for (std::size_t i = 0; i < moving.size(); ++i) {
        if (situations[moving[i]].settings.make_way > 0) {
            decisions[i].make_way();
        }
        velocities[moving[i]] = decisions[i].velocity();
    }
}

} // namespace ochlos::grid
