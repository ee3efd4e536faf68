#include "measure/neighbours.hpp"

namespace ochlos {

void sort_from_west(std::vector<Sighting>& people)
{
    std::ranges::sort(people, {}, [](const Sighting& person) { return std::pair(person.at.x, person.id); });
}

int Collisions::count(std::span<const Sighting> people)
{
    const double parted = contact_ * 4 / 3;
    std::set<std::pair<std::int64_t, std::int64_t>> touching;
    int fresh = 0;
    for (std::size_t i = 0; i < people.size(); ++i) {
        for (std::size_t j = i + 1; j < people.size() && people[j].at.x - people[i].at.x < parted; ++j) {
            const double squared = length_squared(people[j].at - people[i].at);
            if (squared >= parted * parted) {
                continue;
            }
            const std::pair<std::int64_t, std::int64_t> pair = std::minmax(people[i].id, people[j].id);
            if (const bool known = touching_.contains(pair); known || squared < contact_ * contact_) {
                touching.insert(pair);
                fresh += known ? 0 : 1;
            }
        }
    }
    touching_ = std::move(touching);
    return fresh;
}

// The order parameter of Rex and Löwen (2007), in each walker's own frame so that it needs no corridor.
LaneOrder lane_order(std::span<const Sighting> people)
{
    constexpr double reach = 4;
    constexpr double half_lane = 0.3;
    constexpr double walking = 0.2; // m/s
    LaneOrder order;
    for (const Sighting& self : people) {
        if (length(self.course) < walking) {
            continue;
        }
        const Vec2 way = unit(self.course);
        double alike = 1;
        double against = 0;
        bool counterflow = false;
        auto other = std::ranges::lower_bound(people, self.at.x - reach, {}, [](const Sighting& s) { return s.at.x; });
        for (; other != people.end() && other->at.x < self.at.x + reach; ++other) {
            const Vec2 apart = other->at - self.at;
            if (length_squared(apart) > reach * reach || length(other->course) < walking || other->id == self.id) {
                continue;
            }
            const double agreement = dot(way, unit(other->course));
            counterflow = counterflow || agreement < -0.5;
            if (std::abs(cross(way, apart)) < half_lane && std::abs(agreement) > 0.5) {
                (agreement > 0 ? alike : against) += 1;
            }
        }
        if (counterflow) {
            order.sum += (alike - against) * (alike - against) / ((alike + against) * (alike + against));
            order.people += 1;
        }
    }
    return order;
}

bool encloses(std::span<const Segment> edges, Vec2 p)
{
    constexpr double on_edge = 1e-9;
    bool inside = false;
    for (const Segment& edge : edges) {
        if (length_squared(edge.nearest(p) - p) < on_edge * on_edge) {
            return false;
        }
        if ((edge.a.y > p.y) != (edge.b.y > p.y) && (cross(edge.b - edge.a, p - edge.a) > 0) == (edge.b.y > edge.a.y)) {
            inside = !inside;
        }
    }
    return inside;
}

} // namespace ochlos
