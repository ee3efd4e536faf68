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

Obstacle first_in_lane(const Situation& here, Vec2f direction, float half_width)
{
    for (float beyond = 0.05F;;) {
        const Obstacle first = here.occupancy.scans().first_in_lane(here.neighbours, {direction, half_width, beyond});
        if (!first.exists() || (!walks_along(here, here.other(first.neighbour)) && here.sees(first.neighbour))) {
            return first;
        }
        beyond = first.ahead;
    }
}

/// Everyone's shortest way touches the same corner, which would leave the middle of a wide opening empty.
Vec2f leaning_to_room(const Situation& here, Vec2f wish)
{
    const float speed = length(wish);
    const Vec2f left = left_of(wish / speed);
    float excess = 0; // of people on the left
    const bool hidden_ones = here.map.screened_at(here.cell);
    for (std::size_t first = 0; first < here.neighbours.count; first += lanes::count) {
        const lanes::Batch batch(first, here.neighbours.count);
        const lanes::Vectors offset{lanes::load(&here.neighbours.east[first]),
                                    lanes::load(&here.neighbours.north[first])};
        // With a weight that did not fade, the crowd would fall into stripes.
        const lanes::Floats nearness = lanes::most(1 - lanes::root(dot(offset, offset)) / crowd_radius, lanes::all(0));
        const lanes::Floats weight =
            dot(lanes::Vectors{lanes::all(left.x), lanes::all(left.y)}, lanes::unit(offset)) * nearness * nearness;
        batch.each([&](std::size_t i, std::size_t lane) {
            const bool in_company = here.person.group != 0 && here.other(i).person.group == here.person.group;
            excess += in_company || (hidden_ones && nearness[lane] > 0 && !here.sees(i)) ? 0 : weight[lane];
        });
    }
    const float urge = here.settings.seek_room * std::clamp(1 - here.person.pace / 0.7F, 0.0F, 1.0F);
    const Vec2f turned = unit(wish / speed - left * std::clamp(urge * excess, -1.0F, 1.0F));
    return here.open_ahead(turned, 2) ? turned * speed : wish;
}

class Decision {
public:
    Decision(const Situation& here, Vec2f wish)
        : here_(here), settings_(here.settings), free_speed_(length(wish)), direction_(wish / free_speed_),
          speed_(free_speed_), half_width_(std::max(here.body_width + settings_.side_margin, here.cell_size() / 2)),
          obstacle_(first_in_lane(here, direction_, half_width_))
    {
    }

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
            const Obstacle there = first_in_lane(here_, turned, half_width_);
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

Vec2f follow_field(const DirectionField& field, const Situation& here, const FieldCells& ahead, Vec2f wish)
{
    const Settings& settings = here.settings;
    const Person& person = here.person;
    const float fade = settings.fade_time / here.dt();
    const auto at = [&](std::size_t side) {
        return here.sees_place(ahead.places[side]) ? field.at(ahead.cells[side], here.step.index, fade) : Vec2f{};
    };
    Vec2f lean = field.at(here.cell, here.step.index, fade) * settings.flow_weight;
    if (settings.seek_flow > 0) {
        const Vec2f left = left_of(person.way);
        const float on_left = dot(at(0), person.way);
        const float on_right = dot(at(1), person.way);
        // Drawing people to their own stream when nobody comes the other way would put them all in one file.
        const float against = std::min({on_left, on_right, 0.0F});
        constexpr float custom_per_metre = 8; // where oncomers have been on both sides, custom decides
        const float custom = custom_per_metre * settings.keep_right * against;
        lean += left * (against < 0 ? settings.seek_flow * (on_left - on_right + custom) : 0);
    }
    const float tiles = std::min(settings.look_ahead, person.remaining / here.cell_size());
    constexpr float negligible = 0.01F; // radians
    if (std::abs(cross(lean, person.way)) < negligible) {
        return wish;
    }
    const float speed = length(wish);
    const Vec2f blended = unit(wish + lean * speed);
    return here.open_ahead(blended, tiles) ? blended * speed : wish;
}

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

Vec2f decide(const Situation& here, Vec2f wish, Density density)
{
    if (length_squared(wish) < 1e-8F) {
        return {};
    }
    const bool seeks_room = density == Density::crowded && here.settings.seek_room > 0;
    Decision decision(here, seeks_room ? leaning_to_room(here, wish) : wish);
    if (here.settings.avoidance != 0) {
        decision.consult_table(density != Density::normal);
    }
    if (here.settings.time_gap > 0) {
        decision.keep_time_gap();
    }
    if (density != Density::predicted) {
        decision.drift_past(density == Density::crowded ? here.settings.crowded_drift : here.settings.drift);
    }
    if (here.settings.make_way > 0) {
        decision.make_way();
    }
    return decision.velocity();
}

} // namespace ochlos::grid
