#include "models/direction_table/formations.hpp"

namespace ochlos::direction_table {
namespace {

constexpr std::size_t batch_size = 256; // groups
constexpr std::size_t most_abreast = 3;
constexpr float between_rows = 0.65F; // metres, body to body
constexpr float lost_beyond = 2.5F; // metres from one's place
constexpr float closing_rate = 0.9F; // of the distance to one's place, in a second
constexpr float hurry = 1.25F; // shares of the free speed
constexpr float dawdle = 0.7F;
constexpr float jammed = 0.45F;

} // namespace

class Formations::Planner {
public:
    Planner(const Step& step, const Surroundings& surroundings, float body_width, std::span<Role> roles, Batch& batch)
        : step_(step), people_(step.people), surroundings_(surroundings), body_width_(body_width), roles_(roles),
          batch_(batch)
    {
    }

    /// The eldest of those who are on their way leads.
    void plan(std::vector<std::uint32_t>& members, std::span<const Settings> settings)
    {
        std::erase_if(members, [&](std::uint32_t i) {
            roles_[i].kind = Role::Kind::astray;
            return people_[i].activity == Activity::staying || step_.state<const WalkerState>()[i].character.rushes();
        });
        if (members.size() < 2) {
            return;
        }
        std::ranges::sort(members, {}, [&](std::uint32_t i) { return people_[i].id; });
        leader_ = members.front();
        const Person& leader = people_[leader_];
        const Settings& s = settings[leader.zone];
        if (s.follow_leader == 0) {
            return;
        }
        std::erase_if(members, [&](std::uint32_t i) {
            if (people_[i].bound_for != leader.bound_for && (step_.index + leader.id) % 8 == 0) {
                batch_.orders.push_back({Order::Kind::follow, i, leader_});
            }
            return people_[i].bound_for != leader.bound_for;
        });
        speed_ = leader.desired_speed;
        for (const std::uint32_t i : members) {
            speed_ = std::min(speed_, people_[i].desired_speed);
        }
        lag_ = 0;
        line_up(members, s);
        roles_[leader_].wish = leader.way * (speed_ * std::clamp(1.15F - 0.2F * lag_, dawdle, 1.0F));
    }

private:
    [[nodiscard]] Vec2f from_leader(std::uint32_t i) const
    {
        return narrow(people_[i].position - people_[leader_].position);
    }

    /// Rows are filled by age. Within a row people keep the order that they have, so nobody's path crosses another's.
    void line_up(std::span<std::uint32_t> members, const Settings& s)
    {
        const Vec2f forward = people_[leader_].way;
        const float spacing = body_width_ + s.group_spacing;
        const std::size_t rows = (members.size() + most_abreast - 1) / most_abreast;
        const std::size_t abreast = (members.size() + rows - 1) / rows;
        float middle = 0; // to the leader's left
        for (std::size_t first = 0, row = 0; first < members.size(); first += abreast, ++row) {
            const std::span line = members.subspan(first, std::min(abreast, members.size() - first));
            std::ranges::sort(line, {}, [&](std::uint32_t i) { return std::pair(cross(forward, from_leader(i)), i); });
            const float half = static_cast<float>(line.size() - 1) / 2;
            if (row == 0) {
                middle = (half - static_cast<float>(std::ranges::find(line, leader_) - line.begin())) * spacing;
            }
            for (std::size_t k = 0; k < line.size(); ++k) {
                if (line[k] != leader_) {
                    follow(line[k], s, middle + (static_cast<float>(k) - half) * spacing,
                           static_cast<float>(row) * (body_width_ + between_rows));
                }
            }
        }
        measure_row(members.first(abreast), forward);
        for (std::size_t k = 1; k < members.size() && s.group_as_one != 0; ++k) {
            fill_gap(members[k], members[k % abreast != 0 ? k - 1 : k - abreast]);
        }
    }

    void measure_row(std::span<const std::uint32_t> row, Vec2f forward)
    {
        float left = 0;
        float right = 0;
        for (const std::uint32_t i : row) {
            const float aside = roles_[i].in_formation() ? cross(forward, from_leader(i)) : 0;
            left = std::max(left, aside);
            right = std::min(right, aside);
        }
        roles_[leader_].middle = (left + right) / 2;
        roles_[leader_].wings = (left - right) / 2;
    }

    void follow(std::uint32_t i, const Settings& s, float aside, float behind)
    {
        constexpr float at_the_door = 1.5F; // metres from the target
        const Person& leader = people_[leader_];
        const Person& person = people_[i];
        const float further = person.remaining - leader.remaining - behind;
        Vec2f to_place = left_of(leader.way) * aside - leader.way * behind - from_leader(i);
        const auto open = [&] {
            return length_squared(to_place) < lost_beyond * lost_beyond &&
                   surroundings_.can_walk(person.position, person.position + widen(to_place + leader.way * 0.5F),
                                          person.on_footway);
        };
        const bool loosened = s.groups_avoid != 0 && std::min(leader.pace, person.pace) < jammed;
        bool placed = !loosened && person.remaining > at_the_door && dot(person.way, leader.way) > 0;
        if (placed && !open()) { // no room beside, so in file
            to_place = leader.way * -(behind + body_width_ + between_rows) - from_leader(i);
            placed = open();
        }
        lag_ = loosened ? lag_ : std::max(lag_, further);
        if (!placed) {
            const float share = loosened ? 1 : std::clamp(1 + 0.15F * further, dawdle, hurry);
            roles_[i].wish = person.way * (speed_ * share);
            return;
        }
        // A leader who is held up must not bring to a stand those who can steer for themselves.
        const float lacking = s.groups_avoid * std::max(dawdle * speed_ - dot(leader.velocity, leader.way), 0.0F);
        const Vec2f copied = leader.velocity + leader.way * lacking;
        const Vec2f closing = capped(to_place * closing_rate, 0.5F * speed_);
        roles_[i] = {capped(copied + closing, hurry * person.desired_speed), leader_, Role::Kind::follower};
        roles_[leader_].kind = Role::Kind::leader;
    }

    void fill_gap(std::uint32_t a, std::uint32_t b)
    {
        const Vec2f span = from_leader(b) - from_leader(a);
        const float stride = 2 * body_width_; // no body passes between two discs that are this near
        if (roles_[a].in_formation() && roles_[b].in_formation() && length_squared(span) > stride * stride) {
            const int pieces = std::min(1 + static_cast<int>(length(span) / stride), 6);
            for (int piece = 1; piece < pieces; ++piece) {
                const Vec2f along = span * (static_cast<float>(piece) / static_cast<float>(pieces));
                batch_.gaps.push_back({narrow(people_[a].position) + along, leader_});
            }
        }
    }

    const Step& step_;
    std::span<const Person> people_;
    const Surroundings& surroundings_;
    float body_width_;
    std::span<Role> roles_;
    Batch& batch_;
    std::uint32_t leader_ = 0;
    float speed_ = 0; // the slowest member's
    float lag_ = 0; // metres by which the last one is behind
};

void Formations::plan(const Step& step, std::span<const Settings> settings, const Surroundings& surroundings,
                      float body_width)
{
    roles_.resize(step.people.size());
    step.workers.for_ranges(roles_.size(), 4096, [&](std::size_t begin, std::size_t end) {
        for (auto i = static_cast<std::uint32_t>(begin); i < end; ++i) {
            roles_[i] = {step.people[i].way * step.people[i].desired_speed, i};
        }
    });
    index_.update(step.people);
    batches_.resize((index_.size() + batch_size - 1) / batch_size);
    step.workers.for_ranges(batches_.size(), 2, [&](std::size_t begin, std::size_t end) {
        std::vector<std::uint32_t> members;
        for (std::size_t batch = begin; batch < end; ++batch) {
            batches_[batch].gaps.clear();
            batches_[batch].orders.clear();
            Planner planner(step, surroundings, body_width, roles_, batches_[batch]);
            for (std::size_t group = batch * batch_size; group < std::min((batch + 1) * batch_size, index_.size());
                 ++group) {
                index_.members(group, members);
                planner.plan(members, settings);
            }
        }
    });
    gaps_.clear();
    orders_.clear();
    for (const Batch& batch : batches_) {
        gaps_.insert(gaps_.end(), batch.gaps.begin(), batch.gaps.end());
        orders_.insert(orders_.end(), batch.orders.begin(), batch.orders.end());
    }
}

} // namespace ochlos::direction_table
