#include "models/direction_table/decision.hpp"

#include "models/direction_table/character.hpp"
#include "models/direction_table/manners.hpp"

namespace ochlos::direction_table {
namespace {

Vec2f seen_from(Vec2f forward, Vec2 offset) { return {dot(forward, narrow(offset)), cross(forward, narrow(offset))}; }

/// Nothing beyond the place where one will stop is in the way.
float distance_that_matters(const Person& person)
{
    constexpr float at_least = 2.5F;
    return person.activity == Activity::staying ? 0.3F + 1.5F * length(person.way)
                                                : std::max(at_least, person.remaining);
}

} // namespace

Fan::Fan(float pitch) : cells_a_degree_(0.5F / pitch), half_(static_cast<std::int32_t>(179 / pitch))
{
    for (std::int32_t cell = -half_; cell <= half_ + static_cast<std::int32_t>(padding); ++cell) {
        const Vec2f direction = narrow(direction_at(-cell * double{pitch}));
        along_.push_back(direction.x);
        left_.push_back(direction.y);
    }
}

Table Fan::table(float field_of_view, float depth, float* distances) const
{
    const std::int32_t half = std::clamp(static_cast<std::int32_t>(field_of_view * cells_a_degree_ + 0.01F), 1, half_);
    const auto first = static_cast<std::size_t>(half_ - half);
    return {&along_[first], &left_[first], distances, half, depth};
}

Decider::Decider(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood, const Kernels& kernels,
                 float arms_reach)
    : step_(step), ground_(ground), neighbourhood_(neighbourhood), kernels_(kernels), arms_reach_(arms_reach)
{
}

void Decider::look(std::uint32_t slot, const Person& person, const WalkerState& state, const Role& role, Vec2f forward)
{
    constexpr float followers_depth = 1.5; // they leave what is further off to their leader
    const Settings& s = ground_.settings[person.zone];
    const float free_speed = std::max(length(role.wish), 0.1F);
    const float as_one = s.group_as_one * s.groups_avoid;
    float depth = std::min(depth_of(state.character, s), distance_that_matters(person));
    depth = role.kind == Role::Kind::follower && as_one != 0 ? std::min(depth, followers_depth) : depth;
    table_ = ground_.fans[person.zone].table(s.field_of_view * state.character.breadth, depth, distances_.data());
    const Vec2f eye = neighbourhood_.place(slot);
    const float reach = std::max(depth, arms_reach_);
    const Gaze gaze{.slot = slot,
                    .runs = neighbourhood_.around(eye, reach),
                    .forward = forward,
                    .depth = reach,
                    .cosine = table_.along[0],
                    .arms_reach = arms_reach_,
                    .radius = ground_.body_radius,
                    .clearance = s.clearance,
                    .speed = std::max(dot(person.velocity, forward), 0.5F * free_speed),
                    .free_speed = free_speed,
                    .horizon = s.horizon * s.anticipation,
                    .oncoming = s.oncoming,
                    .lead = s.lead * s.anticipation,
                    .keep_right = s.keep_right,
                    .middle = role.middle * as_one,
                    .wings = role.wings * as_one};
    sight_.make_room(gaze.runs[0].size() + gaze.runs[1].size() + gaze.runs[2].size());
    kernels_.gather(neighbourhood_.discs(), gaze, sight_);
    neighbours_.clear();
    for (const std::int32_t close : std::span(sight_.close.data(), sight_.close_count)) {
        const auto other = static_cast<std::uint32_t>(close);
        if (neighbourhood_.is_person(other)) {
            const Vec2f offset = neighbourhood_.place(other) - eye;
            neighbours_.push_back({offset, length(offset), other});
        }
    }
    ground_.screens->for_each_near(person.position, [&](Vec2 from, Vec2 to) {
        if (cross(from, to) > 0) {
            kernels_.hide(sight_, narrow(from), narrow(to));
            std::erase_if(neighbours_, [&](const Neighbour& neighbour) {
                const Vec2 p = widen(neighbour.offset);
                return cross(to - from, p - from) < 0 && cross(from, p) >= 0 && cross(p, to) >= 0;
            });
        }
    });
    kernels_.anticipate(gaze, neighbourhood_.discs().party[slot], sight_);
}

void Decider::enter_walls(const Person& person, Vec2f forward)
{
    ground_.surroundings->limits().for_each_near(person.position, [&](Vec2 from, Vec2 to) {
        if (cross(from, to) > 0) {
            kernels_.enter_edge(table_, seen_from(forward, from), seen_from(forward, to), Surroundings::edge_range);
        }
    });
}

Vec2f Decider::enter_borders(const Person& person, const Settings& s, Vec2f forward)
{
    const Surroundings& surroundings = *ground_.surroundings;
    if (surroundings.borders().none_near(person.position)) {
        return {};
    }
    if (surroundings.beyond_border(person.position)) {
        Vec2f back{Surroundings::edge_range, Surroundings::edge_range};
        surroundings.borders().for_each_near(person.position, [&](Vec2 from, Vec2 to) {
            const Vec2f nearest = nearest_point(from, to);
            back = length_squared(nearest) < length_squared(back) ? nearest : back;
        });
        const bool wanted = person.on_footway && surroundings.at_kerbs() && length(back) < Surroundings::edge_range;
        return wanted ? unit(back) : Vec2f{};
    }
    // A way along the footways meets a kerb only after it has turned, so it is never meant to cross one.
    const bool stays_within = person.on_footway && surroundings.at_kerbs();
    const auto steepest = static_cast<float>(direction_at(s.head_on).y);
    const float desired = table_.at(0);
    surroundings.borders().for_each_near(person.position, [&](Vec2 from, Vec2 to) {
        const Vec2f inward = left_of(unit(narrow(to - from)));
        if (cross(from, to) <= 0 || -dot(inward, forward) >= steepest) {
            return;
        }
        kernels_.enter_edge(table_, seen_from(forward, from), seen_from(forward, to), Surroundings::edge_range);
        if (const double foot = Segment{from, to}.foot({}); foot > 0 && foot < 1) {
            kerbs_.push_back({inward, -dot(inward, narrow(from))});
        }
    });
    table_.at(0) = stays_within ? desired : table_.at(0);
    return {};
}

std::int32_t Decider::choose_cell(const Settings& s, const WalkerState& state) const
{
    if (table_.at(0) < table_.depth) {
        return kernels_.choose(
            table_, {state.turn * s.persistence, s.free_within / s.pitch, s.widest_turn / s.pitch, s.resolve});
    }
    const float near = s.shift * std::min(s.shift_within, table_.depth);
    return static_cast<std::int32_t>(table_.at(-1) < near) - static_cast<std::int32_t>(table_.at(1) < near);
}

float Decider::choose_speed(const Person& person, const WalkerState& state, const Choice& choice, Vec2f direction,
                            float free_speed) const
{
    const Settings& s = ground_.settings[person.zone];
    const float threshold = threshold_of(state.character, s);
    const float excess = s.slowing * std::max(choice.obstruction - threshold, 0.0F) / (1 - threshold);
    const float speed = free_speed * (1 - excess * (1 - s.slowest));
    if (s.following == 0) {
        return speed;
    }
    const float safe =
        kernels_.safe_speed(sight_, {direction, ground_.body_radius, s.lane_margin, s.queue_gap, 1 / s.time_gap,
                                     person.desired_speed * 1.25F, length(person.velocity), s.brake_for_all == 0});
    return std::min(speed, std::max(safe, s.creep * free_speed));
}

Choice Decider::decide(std::uint32_t slot, const Role& role, WalkerState& state)
{
    constexpr float kerb_margin = 0.12F; // metres
    constexpr float kerb_rate = 2; // of the distance to the margin, in a second
    constexpr float gives_up_borders = 3; // seconds of being held up
    const Person& person = step_.people[neighbourhood_.person(slot)];
    const Settings& s = ground_.settings[person.zone];
    const float free_speed = length(role.wish);
    Choice choice;
    choice.desired = free_speed > 1e-3F ? role.wish * (1 / free_speed) : person.heading;
    look(slot, person, state, role, choice.desired);

    const bool avoids = s.avoidance != 0 && (s.groups_avoid != 0 || !role.in_formation());
    choice.obstruction = kernels_.fill(sight_, avoids ? sight_.count : 0, table_);
    const float desired = table_.at(0);
    enter_walls(person, choice.desired);
    table_.at(0) = ground_.way_finding[person.zone] != 0 ? desired : table_.at(0);
    kerbs_.clear();
    const bool heeds_borders = s.border_cells != 0 && !state.character.rushes() && state.held_up < gives_up_borders;
    const Vec2f back = heeds_borders ? enter_borders(person, s, choice.desired) : Vec2f{};

    choice.cell = choose_cell(s, state);
    state.turn = static_cast<float>(choice.cell);
    const Vec2f direction = unit(table_.direction(choice.cell) * s.free_weight + Vec2f{1 - s.free_weight, 0});
    choice.chosen = choice.desired * direction.x + left_of(choice.desired) * direction.y;
    Vec2f velocity = choice.chosen * (avoids ? choose_speed(person, state, choice, direction, free_speed) : free_speed);
    if (s.avoidance != 0) {
        velocity = mind_manners({step_, s, person, state, neighbourhood_, neighbours_, *ground_.surroundings,
                                 2 * ground_.body_radius, choice.desired},
                                velocity);
    }
    if (s.mind_kerb != 0) {
        velocity = capped(velocity + back * (0.5F * person.desired_speed), std::max(free_speed, length(velocity)));
    }
    const auto dt = static_cast<float>(step_.dt);
    velocity = person.velocity + (velocity - person.velocity) * (dt / std::max(s.relaxation_time, dt));
    for (const Kerb& kerb : s.mind_kerb != 0 ? std::span(kerbs_) : std::span<Kerb>()) {
        velocity +=
            kerb.inward * std::max((kerb_margin - kerb.distance) * kerb_rate - dot(velocity, kerb.inward), 0.0F);
    }
    // Velocities that die away would end as denormal numbers, which are slow.
    choice.velocity = length_squared(velocity) > 1e-10F ? velocity : Vec2f{};
    return choice;
}

} // namespace ochlos::direction_table
